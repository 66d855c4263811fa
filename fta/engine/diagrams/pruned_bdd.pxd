cimport cython

from fta.engine.diagrams.bdd cimport Bdd
from fta.engine.diagrams.node_table cimport NodeTable

cdef Py_ssize_t _FIELDS

cdef class PrunedBdd(Bdd):
    cdef double[::1] occurs, absent, _weights, _reach
    cdef public double floor
    cdef bint summing
    cdef readonly bint pruned
    cdef int _weighed
    cdef int[::1] _waiting, _links
    cdef NodeTable _requests

    cpdef collect_garbage(self, int[::1] roots)
    cpdef double gap(self, int low, int rest)

    @cython.locals(root=int, level=int, done=int, count=int, request=int, at=Py_ssize_t, high=int,
                   low=int, node=int)
    cpdef int apply(self, int operator, int first, int second) except -1

    @cython.final
    cdef int _answer(self, int link) noexcept
    @cython.final
    cdef double _meet(self, double one, double other) noexcept

    @cython.locals(level=int, known=int, request=int, links=int[::1])
    cdef int _ask(self, int operator, int first, int second, double reach) except -1

    @cython.locals(one=int, other=int, at_stake=double, reach=double, high=int, low=int)
    cdef int _expand(self, int operator, int request, int level) except -1

    @cython.final
    cdef int _branch(self, int node, int level, int side) noexcept

    @cython.locals(node=int, level=int, high=int, low=int, value=int)
    cdef int _weigh_new_nodes(self) except -1

@cython.locals(new=double[::1])
cdef double[::1] _longer_reals(double[::1] old, Py_ssize_t count)
