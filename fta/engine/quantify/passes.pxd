cimport cython

@cython.locals(cells=int[::1], node=Py_ssize_t, at=Py_ssize_t)
cpdef shifted_cells(int[::1] variable, int[::1] high, int[::1] low, int[::1] occurs,
                    int[::1] absent, int shift, int negated)

@cython.locals(index=int[::1], kept=int[::1], size=Py_ssize_t, slot=Py_ssize_t, at=Py_ssize_t)
cpdef needed_cells(int[::1] cells, Py_ssize_t first, Py_ssize_t root)

@cython.locals(slot=Py_ssize_t, at=Py_ssize_t)
cpdef evaluate(int[::1] cells, Py_ssize_t first, double[::1] value)

@cython.locals(slot=Py_ssize_t, at=Py_ssize_t)
cpdef differentiate(int[::1] cells, Py_ssize_t first, double[::1] value, double[::1] slope)

@cython.locals(marked=int[::1], found=int[::1], count=Py_ssize_t, slot=Py_ssize_t, at=Py_ssize_t)
cpdef dependents(int[::1] cells, Py_ssize_t first, int[::1] inputs)

@cython.locals(slot=Py_ssize_t, factor=int, high=int, low=int)
cpdef extreme_products(int[::1] cells, Py_ssize_t first, double[::1] least, double[::1] most)

@cython.locals(slot=Py_ssize_t, factor=int, high=int, low=int)
cpdef extreme_sums(int[::1] cells, Py_ssize_t first, int[::1] least, int[::1] most)

@cython.locals(last_use=int[::1], counts=list, slot=Py_ssize_t, at=Py_ssize_t, factor=int,
               high=int, low=int, gap=cython.longlong)
cpdef count_sets(int[::1] cells, Py_ssize_t first, int[::1] fewest, long long digit_bits)
