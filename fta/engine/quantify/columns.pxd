cimport cython

cdef bint _INTERPRETED

@cython.final
cdef class Columns:
    cdef readonly Py_ssize_t width
    cdef int[::1] cells, inputs, roots, active
    cdef double[:, ::1] value
    cdef object rows

    @cython.locals(first=Py_ssize_t, count=Py_ssize_t, root=Py_ssize_t, slot=Py_ssize_t,
                   column=Py_ssize_t)
    cpdef evaluate(self, double[::1] table, long long[::1] starts, long long[::1] periods,
                   double[:, ::1] found)

    @cython.locals(slope=double[:, ::1], first=Py_ssize_t, count=Py_ssize_t, root=Py_ssize_t,
                   pair=Py_ssize_t, column=Py_ssize_t, occurs=Py_ssize_t, absent=Py_ssize_t,
                   chance=double, change=double, whole=double, b=double, pb=double, ppb=double,
                   pq=double, p=double)
    cpdef differentiate(self, double[::1] table, long long[::1] starts, long long[::1] periods,
                        double[::1] shares, double[:, ::1] sums, object steady)

    @cython.locals(row=Py_ssize_t, slot=Py_ssize_t, start=Py_ssize_t, period=Py_ssize_t,
                   done=Py_ssize_t, phase=Py_ssize_t, length=Py_ssize_t, column=Py_ssize_t)
    cdef int _load(self, double[::1] table, long long[::1] starts, long long[::1] periods,
                   Py_ssize_t first, Py_ssize_t count) except -1

    @cython.locals(value=double[:, ::1], position=Py_ssize_t, slot=Py_ssize_t, a=Py_ssize_t,
                   b=Py_ssize_t, c=Py_ssize_t, d=Py_ssize_t, column=Py_ssize_t)
    cdef int _forward(self, Py_ssize_t count) except -1

    @cython.locals(value=double[:, ::1], position=Py_ssize_t, slot=Py_ssize_t, at=Py_ssize_t,
                   own=Py_ssize_t, partner=Py_ssize_t, column=Py_ssize_t)
    cdef int _backward(self, double[:, ::1] slope, Py_ssize_t count) except -1
