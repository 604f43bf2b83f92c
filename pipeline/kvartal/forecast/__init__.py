"""From a model and indicators to history, forecasts, benchmarks, the backtest and its scores."""
