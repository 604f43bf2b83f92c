# Read by `dagster dev` in this folder, unless DAGSTER_HOME names another.
telemetry:
  enabled: false
python_logs:
  python_log_level: INFO
  managed_python_loggers: [kvartal]
