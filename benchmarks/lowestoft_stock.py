"""A simulated stock, written as an assessor's folder by plain arithmetic of its own."""

import numpy as np

YEARS, AGES = np.arange(1991, 2021), np.arange(2, 9)
M, BEFORE_SPAWNING = 0.25, 0.4
NUMBERS = {"cn": 2, "cw": 3, "sw": 4, "nm": 5, "mo": 6, "pf": 7, "pm": 8}


def text(rows, number):
    head = f"Simulated data\n1 {number}\n{YEARS[0]} {YEARS[-1]}\n{AGES[0]} {AGES[-1]}\n1\n"
    return head + body(np.broadcast_to(rows, (len(YEARS), len(AGES))))


def body(rows):
    return "".join(" ".join(f"{value:.5g}" for value in row) + "\n" for row in rows)


def write_stock(folder, name="{}.dat", seed=1, unreported=0.0, oldest_f=1.0):
    """Returns the true spawning biomass in tonnes. The autumn survey ends in a plus group at 5.
    `unreported` is mortality between one year and the next, by year and age, that no file shows.
    `oldest_f` is F at the oldest age over that at the age before."""
    rng, count = np.random.default_rng(seed), len(YEARS)
    f = np.outer(np.exp(rng.normal(0, 0.12, count).cumsum()), [0.05, 0.2, 0.4, 0.5, 0.5, 0.5, 0.5])
    f[:, -1] *= oldest_f
    numbers = np.empty_like(f)
    numbers[0], numbers[:, 0] = 5e4 * np.exp(-0.6 * np.arange(7)), rng.lognormal(11, 0.6, count)
    deaths = f + M + unreported
    for y in range(1, count):
        alive = numbers[y - 1] * np.exp(-deaths[y - 1])
        numbers[y, 1:] = alive[:-1]
        numbers[y, -1] += alive[-1]
    weight, maturity = 0.05 * AGES**2, np.array([0, 0.3, 0.8, 1, 1, 1, 1])
    caught = numbers * f / (f + M) * (1 - np.exp(-f - M)) * rng.lognormal(-0.02, 0.2, f.shape)
    tables = {"cn": caught, "sw": weight, "cw": 1.1 * weight, "nm": M, "mo": maturity}
    files = {
        k: text(v, NUMBERS[k])
        for k, v in (tables | dict.fromkeys(["pf", "pm"], BEFORE_SPAWNING)).items()
    }
    files["survey"] = "Simulated data\n102\n"
    for fleet, timing, ages in (("Spring: $1", 0.2, 7), ("Autumn", 0.8, 4)):
        seen = numbers * np.exp(-timing * (f + M))
        seen = np.column_stack([seen[:, : ages - 1], seen[:, ages - 1 :].sum(axis=1)])
        index = 0.01 * seen * rng.lognormal(rng.normal(0, 0.15, (count, 1)), 0.3, seen.shape)
        files["survey"] += f"{fleet}\n{YEARS[0]} {YEARS[-1]}\n1 1 {timing} {timing}\n2 {ages + 1}\n"
        files["survey"] += body(np.column_stack([np.ones(count), index]))
    for key, contents in files.items():
        path = folder / name.format(key)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(contents)
    return numbers * np.exp(-BEFORE_SPAWNING * (f + M)) @ (weight * maturity)
