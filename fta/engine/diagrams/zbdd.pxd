cimport cython

from fta.engine.diagrams.node_table cimport NodeTable

@cython.final
cdef class Zbdd(NodeTable):
    cpdef int node(self, int variable, int high, int low) except -1

    @cython.locals(variable=int, result=int, high=int, low=int, rest=int)
    cpdef int difference(self, int family, int others) except -1

    @cython.locals(variable=int, result=int, high=int, low=int, rest=int)
    cpdef int without(self, int family, int subsets) except -1

    cdef int _changed(self, int family, int high, int low) except -1

    @cython.locals(solutions=int[::1], node=int, others=int, needing_it=int)
    cpdef int minimal_solutions(self, int[::1] variable, int[::1] high, int[::1] low, int root,
                                int[::1] monotone) except -1
