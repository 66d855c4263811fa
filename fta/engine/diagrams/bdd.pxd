cimport cython

from fta.engine.diagrams.node_table cimport NodeTable

cdef class Bdd(NodeTable):
    cpdef int node(self, int variable, int high, int low) except -1
    cpdef int apply(self, int operator, int first, int second) except -1

    @cython.final
    @cython.locals(result=int, one=int, other=int, variable=int, high=int, low=int)
    cdef int _apply(self, int operator, int first, int second) except -1

    @cython.locals(result=int, high=int, low=int)
    cpdef int negate(self, int function) except -1
