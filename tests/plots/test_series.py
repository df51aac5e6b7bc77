import pandas as pd

from epicore import plots


def test_a_week_is_not_drawn_as_a_day():
    total = pd.Series(
        [0, 70, None, 100], pd.to_datetime(["2021-01-01", "2021-01-08", "2021-01-09", "2021-01-11"])
    )
    assert plots.per_day(total).tolist() == [10, 10]
