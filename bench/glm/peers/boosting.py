"""Fits claim frequency by gradient boosting on four fifths of the motor policies, and scores the rest."""

import json
import sys
import time

import numpy as np
import pandas as pd
import sklearn
from sklearn.ensemble import HistGradientBoostingRegressor
from sklearn.metrics import mean_poisson_deviance

NUMBERS = ["VehPower", "VehAge", "DrivAge", "BonusMalus", "Density"]
LEVELS = ["Area", "VehBrand", "VehGas", "Region"]

policies = pd.read_csv(sys.argv[1])
counts = policies.IDpol.map(pd.read_csv(sys.argv[2]).IDpol.value_counts()).fillna(0).to_numpy()
exposure = policies.Exposure.to_numpy()
codes = [policies[name].astype("category").cat.codes for name in LEVELS]
factors = np.column_stack([policies[NUMBERS], *codes]).astype(float)
held = (policies.IDpol % 5 == 0).to_numpy()

started = time.perf_counter()
model = HistGradientBoostingRegressor(
    loss="poisson",
    max_leaf_nodes=16,
    learning_rate=float(sys.argv[3]),
    max_iter=2000,
    n_iter_no_change=30,
    min_samples_leaf=200,
    categorical_features=[name in LEVELS for name in NUMBERS + LEVELS],
    random_state=0,
).fit(factors[~held], (counts / exposure)[~held], sample_weight=exposure[~held])
seconds = time.perf_counter() - started

deviance = mean_poisson_deviance(counts[held], model.predict(factors[held]) * exposure[held])
print(json.dumps({"deviance": deviance, "seconds": seconds, "trees": model.n_iter_, "version": sklearn.__version__}))
