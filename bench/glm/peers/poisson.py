# python3 poisson.py COLUMNS.csv RUNS
import sys
from statistics import median
from time import perf_counter

import pandas
from sklearn.linear_model import PoissonRegressor
from sklearn.metrics import mean_poisson_deviance
from sklearn.preprocessing import OneHotEncoder

rows = pandas.read_csv(sys.argv[1])
claims, exposure = rows.pop("claims").to_numpy(), rows.pop("exposure").to_numpy()
sparse = OneHotEncoder(drop="first").fit_transform(rows)


def timed(design):
    model = PoissonRegressor(alpha=0, solver="newton-cholesky", tol=1e-8)
    seconds = []
    for _ in range(int(sys.argv[2])):
        start = perf_counter()
        model.fit(design, claims / exposure, sample_weight=exposure)
        seconds.append(perf_counter() - start)
    return median(seconds), model


# Which layout is faster depends on the machine, so the peer gets the better of the two.
seconds, model = min(map(timed, [sparse, sparse.toarray()]), key=lambda result: result[0])
deviance = len(claims) * mean_poisson_deviance(claims, exposure * model.predict(sparse))
print(seconds, deviance, model.intercept_, *model.coef_)
