"""The numbers of a uniform line. NumPy only; SI units; RMS phasors."""
