"""The mathematics: arrays in, arrays out.

A parameter is a number or a 1-D array with one entry for each parameter set. Time is the first
axis of a result, and the parameter sets, if any, are the last.
"""
