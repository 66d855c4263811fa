cimport cython

cdef class NodeTable:
    cdef readonly object effort
    cdef readonly int size, capacity
    cdef public int most_nodes
    cdef readonly long long steps, most_steps
    cdef long long _next_tick, _next_check, _bucket_mask, _cache_mask
    cdef int[::1] cells, _buckets, _cache

    @cython.locals(entries=cython.longlong)
    cdef int _check(self) except -1

    @cython.locals(old=int[::1], entry=Py_ssize_t, at=Py_ssize_t, cell=int)
    cdef int _resize_cache(self, Py_ssize_t entries) except -1

    cdef long long _bucket(self, int variable, int high, int low) noexcept

    @cython.locals(block=cython.longlong)
    cdef long long _entry(self, int operation, int first, int second) noexcept
    cdef int _grow(self) except -1

    @cython.locals(cells=int[::1])
    cdef int _resize(self, Py_ssize_t capacity) except -1

    @cython.locals(buckets=Py_ssize_t, node=int, at=int, bucket=cython.longlong)
    cdef int _index(self) except -1

    @cython.locals(mixed=cython.longlong)
    cdef long long _mix(self, long long first, long long second, long long third) noexcept

    @cython.locals(bucket=cython.longlong, node=int, at=int)
    cdef int _unique(self, int variable, int high, int low) except -1

    @cython.locals(at=cython.longlong)
    cdef int _cached(self, int operation, int first, int second) noexcept

    @cython.locals(at=cython.longlong)
    cdef int _cache_result(self, int operation, int first, int second, int result) except -1

    @cython.final
    cdef int _step(self) except -1

    cpdef tuple parts(self, int node)
    cpdef int top_variable(self, int node)

    @cython.locals(index=int[::1], position=Py_ssize_t, node=int, size=int)
    cdef int[::1] _renumbered(self, int[::1] roots)

    @cython.locals(index=int[::1], position=Py_ssize_t, node=int, at=int)
    cpdef collect_garbage(self, int[::1] roots)

    @cython.locals(index=int[::1], variable=int[::1], high=int[::1], low=int[::1], node=int,
                   root=int)
    cpdef flatten(self, list roots)
