"""Weekly quantile forecasts, and backtests that score them as the forecast hubs do."""

from epicore.forecasting.ahead import forecast
from epicore.forecasting.interface import Forecaster
from epicore.forecasting.replay import backtest

__all__ = ["Forecaster", "backtest", "forecast"]
