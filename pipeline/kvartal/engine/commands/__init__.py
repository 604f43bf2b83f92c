"""The commands of a model file. Each module has `OPTIONS` and `carry_out`; `sequence.py` calls them in order."""
