"""Writing for a hub, and scoring what hubs publish. The hub here is made up."""

import json
from contextlib import nullcontext

import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner

from epicore import DataWarning, InputError, backtest, forecast
from epicore.cli import main
from epicore.surveillance.weeks import LEVELS

WEEKS = pd.date_range("2024-01-06", periods=24, freq="7D")
DAYS = list(WEEKS.strftime("%Y-%m-%d"))
ORIGIN, TARGET = "2024-03-02", "wk inc flu hosp"
CODES = {"Alabama": "01", "Ohio": "39", "Texas": "48"}


def task(target=TARGET, units="count", levels=LEVELS, kind="double", maximum=None, **columns):
    listed = {
        "reference_date": DAYS,
        "target": [target],
        "horizon": [-1, 0, 1, 2, 3],
        "location": ["US", *CODES.values()],
        "target_end_date": DAYS,
    }
    ids = {name: {"required": None, "optional": values} for name, values in listed.items()}
    quantile = {"output_type_id": {"required": list(levels)}, "value": {"type": kind, "minimum": 0}}
    quantile["value"] |= {"maximum": maximum} if maximum else {}
    about = {"target_id": target, "target_units": units, "target_keys": {"target": target}}
    return {
        "task_ids": {name: values for name, values in (ids | columns).items() if values},
        "output_type": {"quantile": quantile | {"is_required": True}},
        "target_metadata": [about | {"is_step_ahead": True, "time_unit": "week"}],
    }


def optional(*values):
    return {"required": None, "optional": list(values) or None}


@pytest.fixture
def hub(tmp_path):
    def build(*tasks):
        config = tmp_path / "hub" / "hub-config"
        config.mkdir(parents=True)
        one = {"round_id_from_variable": True, "round_id": "reference_date", "model_tasks": tasks}
        (config / "tasks.json").write_text(json.dumps({"rounds": [one]}))
        (config / "admin.json").write_text(json.dumps({"file_format": ["csv"]}))
        return config.parent

    return build


@pytest.fixture(scope="module")
def states():
    rate = np.outer(np.exp(np.sin(np.arange(16) / 3)), [4, 200, 500])
    wide = pd.DataFrame(np.random.default_rng(0).poisson(rate), WEEKS[:16], list(CODES))
    wide = wide.assign(US=wide.sum(axis=1)).rename_axis(index="date", columns="state")
    return wide.stack().rename("new admissions").reset_index()


def test_one_command_writes_a_file_that_hubdata_reads_back(hub, states, tmp_path):
    hubdata = pytest.importorskip("hubdata")
    folder = hub(
        task("wk inc flu prop ed visits", "proportion"),
        task("peak inc flu hosp", horizon=optional(), target_end_date=optional()),
        task(),
    )
    states.to_csv(tmp_path / "counts.csv", index=False)
    line = ["forecast", str(tmp_path / "counts.csv"), "--origin", ORIGIN, "--hub", str(folder)]
    printed = CliRunner().invoke(main, line).stdout
    header, first, *_ = printed.splitlines()
    assert header == (
        "reference_date,target,horizon,location,target_end_date,output_type,output_type_id,value"
    )
    assert first.startswith("2024-03-09,wk inc flu hosp,0,01,2024-03-09,quantile,0.01,")
    (folder / "model-output/team-model").mkdir(parents=True)
    (folder / "model-output/team-model/2024-03-09-team-model.csv").write_text(printed)

    read = hubdata.connect_hub(folder).to_table().to_pandas(date_as_object=False)
    ours = forecast(states, origin=ORIGIN, all_regions=True)
    assert read["location"].tolist() == ours["location"].replace(CODES).tolist()
    assert set(read["location"]) == {"US", *CODES.values()}
    assert read["horizon"].tolist() == (ours["horizon"] - 1).tolist()
    for column in ("target_end_date", "output_type_id", "value"):
        assert read[column].tolist() == ours[column].tolist()


def test_other_output_types_are_left_out_unless_they_are_required(hub, states):
    shares, counts, samples = task("wk flu hosp rate change"), task(), task("wk inc ed visits")
    shares["output_type"] = {"pmf": {}}
    counts["target_metadata"][0]["target_keys"] = {"target": [TARGET]}  # as in the schema's v2
    counts["output_type"]["sample"] = {"is_required": False}
    samples["output_type"]["sample"] = {"is_required": True}
    given = {"origin": ORIGIN, "hub": hub(shares, counts, samples), "region": "Ohio"}
    found = forecast(states, target=TARGET, **given)
    assert (len(found), set(found["location"])) == (4 * 23, {"39"})
    with pytest.raises(InputError, match="requires output of type 'sample'"):
        forecast(states, target="wk inc ed visits", **given)


def test_a_hub_gets_only_what_it_lists(hub, states):
    columns = {
        "reference_date": None,
        "target_end_date": None,
        "origin_date": optional(*DAYS),
        "horizon": optional(1, 2),
        "location": optional("39", "48"),
        "age_group": optional("all"),
    }
    folder = hub(task(levels=[0.25, 0.5, 0.75], kind="integer", **columns))
    with pytest.warns(DataWarning, match="no such location: Alabama, US"):
        found = forecast(states, "network", origin=ORIGIN, hub=folder / "hub-config/tasks.json")
    assert {name: set(found[name]) for name in found.columns[:-1]} == {
        "target": {TARGET},
        "horizon": {1, 2},
        "location": {"39", "48"},
        "origin_date": {pd.Timestamp(ORIGIN)},
        "age_group": {"all"},
        "output_type": {"quantile"},
        "output_type_id": {0.25, 0.5, 0.75},
    }
    assert (len(found), found["value"].dtype.kind) == (12, "i")


@pytest.mark.parametrize(
    ("tasks", "message"),
    [
        ([task(), task("wk inc rsv hosp")], "with --target. Choose from: wk inc flu hosp, wk inc"),
        ([task("wk inc death")], "with --target"),
        ([task(reference_date=optional(*DAYS[:3]))], "run from 2024-01-06 to 2024-01-20"),
        ([task(location={"required": ["01", "06"]})], "requires location 06"),
        ([task(location=optional("FR", "DE"))], "column of the hub's codes"),
        ([task(horizon={"required": [0, 1, 2, 3, 4]})], "requires horizon 4"),
        ([task(levels=[0.001, 0.5])], "requires output_type_id 0.001"),
        ([task(age_group=optional("young", "old"))], "by 'age_group'"),
        ([task(reference_date=optional("2031-01-04"))], "The counts reach none of them"),
        ([task("wk inc flu prop ed visits", "proportion")], "is not one. None of the targets is"),
        ([task("wk inc ili", "cases per 100,000")], "is not one"),
        ([task("wk inc ed visits", maximum=1)], "is not one"),
        ([task(horizon=optional())], "asks for no quantiles"),
        ([{"task_ids": 3}], "not a hubverse tasks.json"),
    ],
)
def test_what_a_hub_would_refuse_is_refused(hub, states, tasks, message):
    with pytest.raises(InputError, match=message):
        forecast(states, "baseline", origin=ORIGIN, hub=hub(*tasks))


def described(target, **words):
    entry = task(target)
    entry["target_metadata"][0] |= words
    return entry


@pytest.mark.parametrize(
    "entry",
    [
        task("cum hosp"),
        task("wk ahead cum_inc hosp"),
        task("total hosp"),
        task("wk hosp occupancy"),
        task("hosp", "cumulative count"),
        described("hosp", target_name="Cumulative admissions"),
        described("hosp", description="Admissions in the season to date."),
    ],
)
def test_new_counts_never_go_out_as_anything_else(hub, states, entry):
    folder = hub(entry)
    for target in (None, entry["target_metadata"][0]["target_id"]):
        with pytest.raises(InputError, match=r"new each week, and the target .* is not one"):
            forecast(states, "baseline", origin=ORIGIN, hub=folder, target=target)


def test_the_new_counts_are_chosen_beside_a_running_total(hub, states):
    new = described(TARGET, description="Not cumulative.")
    found = forecast(states, "baseline", origin=ORIGIN, hub=hub(task("cum flu hosp"), new))
    assert set(found["target"]) == {TARGET}


@pytest.mark.parametrize(
    ("header", "target", "unasked", "when_named"),
    [
        ("new cases", "wk inc case", True, True),
        ("new cases", "wk inc hosp", False, True),
        ("new cases", "wk inc death", False, False),
        ("new deaths", "wk inc case", False, False),
        ("new recovered", "wk inc case", False, False),
        ("value", "wk inc hosp", True, True),
        ("value", "wk inc death", False, True),
    ],
)
def test_a_target_gets_only_the_counts_that_it_names(
    hub, states, header, target, unasked, when_named
):
    counts = states.rename(columns={"new admissions": header})
    given = {"origin": ORIGIN, "hub": hub(task(target)), "counts_are": "new"}
    for named, is_taken in ((None, unasked), (target, when_named)):
        with nullcontext() if is_taken else pytest.raises(InputError, match="another --measure"):
            assert set(forecast(counts, "baseline", target=named, **given)["target"]) == {target}


@pytest.mark.parametrize("command", [forecast, backtest])
def test_a_label_cannot_call_new_counts_cumulative(command):
    with pytest.raises(InputError, match="Give --target one that is: wk inc case"):
        command("qatar", "baseline", target="cum case")


@pytest.mark.parametrize("where", ["same entry", "another entry", "another output type"])
def test_a_second_required_target_is_refused(hub, states, where):
    ours, other = task(), task("wk inc death")
    other["task_ids"]["target"] = {"required": ["wk inc death"], "optional": None}
    entries = [ours, other]
    if where == "same entry":
        ours["task_ids"]["target"] = {"required": [TARGET, "wk inc death"], "optional": None}
        ours["target_metadata"] += entries.pop()["target_metadata"]
    elif where == "another output type":
        other["output_type"] = {"pmf": {}}
    with pytest.raises(InputError, match="requires the target 'wk inc death', and"):
        forecast(states, "baseline", origin=ORIGIN, hub=hub(*entries))


def test_a_required_target_and_horizons_as_text_are_met(hub, states):
    entry = task(horizon={"required": ["0", "1"], "optional": ["2"]}, levels=["0.025", "0.5"])
    entry["task_ids"]["target"] = {"required": [TARGET], "optional": None}
    found = forecast(states, "baseline", origin=ORIGIN, hub=hub(entry), region="Ohio")
    assert found["horizon"].tolist() == [0, 0, 1, 1, 2, 2]
    assert found["output_type_id"].tolist() == [0.025, 0.5] * 3


def test_a_share_is_refused_even_by_name(hub, states):
    folder = hub(task(), task("wk inc flu prop ed visits", "proportion", maximum=1))
    with pytest.raises(InputError, match="Give --target one that is: wk inc flu hosp"):
        forecast(states, origin=ORIGIN, hub=folder, target="wk inc flu prop ed visits")


def test_a_hub_on_other_weekdays_is_told_so_and_not_sent_to_another_origin(hub, states):
    days = {
        name: optional(*(WEEKS + pd.Timedelta(days=n)).strftime("%F"))
        for name, n in {"origin_date": 4, "target_end_date": 1}.items()
    }
    with pytest.raises(InputError, match=r"cannot meet .* Wednesdays, .* on Sundays") as refusal:
        forecast(states, hub=hub(task(reference_date=None, **days)))
    assert "--origin" not in str(refusal.value)


@pytest.mark.parametrize("model", ["baseline", "network"])
def test_every_model_gives_a_hub_whole_numbers_within_its_bounds(hub, states, model):
    with pytest.warns(DataWarning, match="outside the hub's bounds, 0 to 300"):
        found = forecast(states, model, origin=ORIGIN, hub=hub(task(maximum=300)))["value"]
    exact = forecast(states, model, origin=ORIGIN, all_regions=True)["value"]
    assert found.dtype.kind == "i"
    assert found.tolist() == exact.round().clip(upper=300).tolist()


def test_the_real_hubs(sample_file, states):
    flusight, respicast = (sample_file(f"{name}-tasks.json") for name in ("flusight", "respicast"))
    assert set(forecast(states, origin=ORIGIN, hub=flusight)["target"]) == {TARGET}
    with pytest.raises(InputError, match="is not one"):
        forecast(states, hub=flusight, target="wk inc flu prop ed visits")
    with pytest.raises(InputError, match="cannot meet"):
        forecast(states, hub=respicast)


@pytest.mark.parametrize("is_required", [True, False])
@pytest.mark.parametrize("kind", ["mean", "sample"])
def test_schema_3_can_require_other_output_too(hub, states, kind, is_required):
    ids = {"required": None, "optional": None} | {"required" if is_required else "optional": ["NA"]}
    asked = {"mean": {"output_type_id": ids}, "sample": {"output_type_id_params": {}}}
    asked["sample"]["output_type_id_params"]["is_required"] = is_required
    old = task()
    del old["output_type"]["quantile"]["is_required"]
    old["output_type"][kind] = asked[kind]
    if is_required:
        with pytest.raises(InputError, match=f"requires output of type '{kind}'"):
            forecast(states, origin=ORIGIN, hub=hub(old))
    else:
        assert set(forecast(states, origin=ORIGIN, hub=hub(old))["output_type"]) == {"quantile"}


def test_what_all_regions_share_is_said_once_and_is_no_fault_of_theirs(hub, states):
    table = states.rename(columns={"state": "location_name", "new admissions": "observation"})
    table["location"] = table["location_name"].replace(CODES)
    table["target"] = TARGET
    table.loc[5, "observation"] = np.nan
    with pytest.warns(DataWarning) as said:
        forecast(table, origin=ORIGIN, hub=hub(task()), weeks="iso")
    sentences = [str(each.message) for each in said]
    assert sum("--weeks" in sentence for sentence in sentences) == 1
    assert sentences[-1].startswith("1 of 4 regions have faults")


@pytest.fixture
def submitted(hub, states):
    """Our own baseline's forecasts from two origins, as a hub would hold them."""
    folder = hub(task())
    whole, exact = (
        pd.concat([forecast(states, "baseline", origin=day, **form) for day in DAYS[4:6]])
        for form in ({"hub": folder}, {"all_regions": True})
    )
    return whole.assign(value=exact["value"].to_numpy())


def test_a_published_copy_of_a_model_gets_its_scores(states, submitted, tmp_path):
    (tmp_path / "copy").mkdir()
    for day, rows in submitted.groupby("reference_date"):
        rows.to_csv(tmp_path / f"copy/{day:%Y-%m-%d}-team-copy.csv", index=False)
    found = backtest(states, published=tmp_path / "copy", jobs=1)
    scores = found.scores.set_index(["model_id", "horizon"])
    pd.testing.assert_frame_equal(scores.loc["team-copy"], scores.loc["baseline"])
    # Neither the short history nor Alabama's small counts keep a task from being scored.
    assert set(scores.xs("all", level="horizon")["forecasts"]) == {3 * 2 * 4}
    assert set(found.forecasts["target"]) == {TARGET}
    assert set(found.forecasts["origin_date"]) == set(WEEKS[4:6])


def test_a_published_share_beside_the_count_is_passed_over(states, submitted):
    shares = submitted.assign(target="wk inc flu prop ed visits", value=submitted["value"] / 1e6)
    found = backtest(states, "baseline", published=[shares, submitted], jobs=1)
    assert found.scores["relative_wis"].tolist() == [1] * 10


def test_every_model_is_scored_on_the_tasks_that_all_have(states, submitted):
    flat = submitted.assign(model_id="flat", value=100).query("location != '39'").iloc[1:]
    with pytest.warns(DataWarning, match="9 of 24 published tasks are not scored"):
        found = backtest(
            states, published=[submitted.assign(model_id="copy"), flat], relative_to="flat", jobs=1
        )
    overall = found.scores.query("horizon == 'all'").set_index("model_id")
    assert set(overall["forecasts"]) == {15}
    truth = states.replace({"state": CODES}).set_index(["state", "date"])["new admissions"]
    tasks = flat.query("location != 'US' and output_type_id == 0.01")
    observed = truth[list(zip(tasks["location"], tasks["target_end_date"], strict=True))]
    assert overall.loc["flat", "wis"] == pytest.approx((observed - 100).abs().mean())
    np.testing.assert_allclose(overall["wis_ratio"], overall["wis"] / overall.loc["flat", "wis"])


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda t: t.drop(columns="value"), "no column 'value'"),
        (lambda t: t.assign(value="many"), "cannot be read"),
        (lambda t: t.assign(location="XX"), "column of the hub's codes"),
        (lambda t: t.assign(output_type="mean"), "no quantiles"),
        (lambda t: t.assign(target="wk inc flu prop ed visits"), "is not one"),
        (lambda t: t.assign(value=t["value"] / 1e6), "is not one"),
        (lambda t: t.assign(model_id="baseline"), "is named 'baseline' too"),
        (lambda t: t.assign(value=-t["output_type_id"]), "No task has all 23"),
        (lambda t: t.assign(target="cum flu hosp"), "is not one"),
        (
            lambda t: t[t["output_type_id"].isin([0.025, 0.1, 0.25, 0.5, 0.75, 0.9, 0.975])],
            "gives 7 of the levels. All 23 are needed",
        ),
        (lambda t: pd.concat([t, t.assign(target="other")]), "several targets"),
        (lambda t: pd.concat([t, t.assign(value=1)]), "two different forecasts"),
    ],
)
def test_bad_published_forecasts_are_refused(states, submitted, spoil, message):
    with pytest.raises(InputError, match=message):
        backtest(states, "baseline", published=spoil(submitted), jobs=1)
