"""The kernels of a posterior draw. A model reaches them as arrays, so they are compiled once for all models.

They use plain loops and LAPACK: array expressions and `np.linalg` take numba several times as long to compile.
"""
