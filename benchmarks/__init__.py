"""kvartal's engine beside Dynare, dsgelab and statsmodels. Run from the project's folder: python -m benchmarks"""
