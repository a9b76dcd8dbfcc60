"""Prints seeded 8 x 8 grids, with contourpy's band areas for them, as JSON."""
import json

import numpy as np
from contourpy import contour_generator

LEVELS = [0, 1, 2, 3, 4, 5]


def area(ring):
    x, y = ring.T
    return (x[:-1] @ y[1:] - x[1:] @ y[:-1]) / 2


def case(seed):
    random = np.random.default_rng(seed)
    cells = random.random((8, 8)) * 5
    if seed % 3 == 1:
        cells = np.floor(cells)
    if seed % 2 == 1:
        cells[random.random((8, 8)) < 0.15] = np.nan

    # Negated, contourpy's bands (lower < z <= upper) are GeoGrid's.
    generator = contour_generator(z=np.ma.masked_invalid(-cells), corner_mask=False, fill_type="OuterOffset")
    bands = [generator.filled(-upper, -lower) for lower, upper in zip(LEVELS, LEVELS[1:])]
    areas = [sum(area(ring) for outline, starts in zip(*band) for ring in np.split(outline, starts[1:-1])) for band in bands]
    return {"cells": ["NaN" if np.isnan(cell) else cell for cell in cells.ravel()], "levels": LEVELS, "areas": areas}


print(json.dumps([case(seed) for seed in range(150)]))
