cimport cython

cdef class Selection:
    cdef int[::1] cells
    cdef int first, size
    cdef object grown, effort
    cdef dict answers

    cdef int _node(self, int factor, int high, int low) except -1
    cdef int _cache_result(self, object question, int answer) except -1

@cython.final
cdef class ByCount(Selection):
    cdef int[::1] least, most

    @cython.locals(factor=int, high=int, found=int, count=int, last=int, own=int)
    cpdef int between(self, Py_ssize_t slot, int floor, int ceiling) except -1

@cython.final
cdef class ByWeight(Selection):
    cdef double[::1] least, most
    cdef double floor
    cdef list tails

    @cython.locals(following=int, rest=int, whole=int, least=double, most=double, found=int,
                   factor=int, high=int, low=int)
    cpdef int above(self, Py_ssize_t slot, double product, int tail) except -1

    cdef int _tail(self, int slot, int tail) except -1
