"""Maximum likelihood and Bayesian estimation. Importing a module of this package imports numba."""
