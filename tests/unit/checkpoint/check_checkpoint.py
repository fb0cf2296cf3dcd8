"""Checks a checkpoint against what FitBenchmarking needs in order to load it and report on it.

Prints the decoded numbers of its last result. Give it only files that you trust: it runs their pickles.
"""

import base64
import json
import math
import pickle
import re
import sys
from typing import Any

import numpy as np

PROBLEM_FIELDS = set(
    "name problem_tag multivar format ini_params ini_params_str ini_y x y e sorted_idx problem_desc "
    "equation plot_scale".split()
)
TAGS = "software_tag minimizer_tag jacobian_tag hessian_tag costfun_tag".split()
RESULT_FIELDS = set(TAGS) | set(
    "name fin_params fin_params_str accuracy runtime runtimes runtime_metric energy iteration_count "
    "func_evals flag multistart params_pdfs plot_info software minimizer jacobian hessian r J fin_y tags".split()
)


def unpack(text: str) -> Any:
    return pickle.loads(base64.a85decode(text))


def array(text: str, shape: tuple[int, ...]) -> np.ndarray:
    value = unpack(text)
    assert isinstance(value, np.ndarray) and value.shape == shape, (value, shape)
    return value


def check_parameter_text(text: str, values: list[Any]) -> None:
    assert [item.split("=")[1] for item in text.split(", ")] == [str(value) for value in values], text


def check_problem(name: str, problem: dict[str, Any]) -> None:
    assert PROBLEM_FIELDS <= set(problem) and problem["name"] == problem["problem_tag"] == name
    x, y = unpack(problem["x"]), unpack(problem["y"])
    assert isinstance(x, np.ndarray) and isinstance(y, np.ndarray) and len(x) == len(y)
    array(problem["ini_y"], y.shape)
    if unpack(problem["e"]) is not None:
        array(problem["e"], y.shape)
    ordered = x[array(problem["sorted_idx"], (len(x),))].reshape(len(x), -1)[:, 0]
    assert (np.diff(ordered) >= 0).all()
    check_parameter_text(problem["ini_params_str"], unpack(problem["ini_params"]))


def check_result(result: dict[str, Any], problem: dict[str, Any]) -> dict[str, Any]:
    assert RESULT_FIELDS <= set(result), RESULT_FIELDS - set(result)
    assert all(isinstance(result[tag], str) for tag in TAGS)
    assert result["energy"] > 0 or math.isnan(result["energy"])
    assert min(result["runtimes"]) > 0 and result["runtime"] > 0
    params, y = unpack(result["fin_params"]), unpack(problem["y"])
    if params is None:
        check_parameter_text(result["fin_params_str"], [None] * len(unpack(problem["ini_params"])))
        return {}
    check_parameter_text(result["fin_params_str"], params)
    return {
        "params": list(params),
        "curve": array(result["fin_y"], y.shape).tolist(),
        "residuals": array(result["r"], (y.size,)).tolist(),
        "jacobian": array(result["J"], (y.size, len(params))).tolist(),
    }


def check_dataset(label: str, dataset: dict[str, Any]) -> dict[str, Any]:
    assert re.fullmatch(r"[^/\\]+", label) and label.strip(".")
    assert isinstance(dataset["failed_problems"], list) and isinstance(dataset["unselected_minimizers"], dict)
    problems, results = dataset["problems"], dataset["results"]
    for name, problem in problems.items():
        check_problem(name, problem)
    cells = {(result["name"], *(result[tag] for tag in TAGS)) for result in results}
    solvers, costs = {cell[1:-1] for cell in cells}, {cell[-1] for cell in cells}
    assert len(cells) == len(problems) * len(solvers) * len(costs), "the grid has holes"
    return [check_result(result, problems[result["name"]]) for result in results][-1]


with open(sys.argv[1], encoding="utf-8") as file:
    print(json.dumps([check_dataset(*item) for item in json.load(file).items()][-1]))
