"""The words that begin a statement of Dynare's, by what we do with them. Any other line is Matlab."""

DECLARATIONS = {
    "var": "variable",
    "varexo": "shock",
    "varexo_det": "shock",
    "parameters": "parameter",
    "trend_var": "trend",
    "log_trend_var": "trend",
}
LISTS = ("varobs", "predetermined_variables")
BLOCKS = (
    *("model", "steady_state_model", "initval", "endval", "histval", "homotopy_setup", "shocks", "mshocks"),
    *("observation_trends", "shock_groups", "estimated_params", "estimated_params_init", "estimated_params_bounds"),
)
COMMANDS = (
    *("steady", "check", "resid", "stoch_simul", "perfect_foresight_setup", "perfect_foresight_solver", "simul"),
    *("calib_smoother", "smoother2histval", "shock_decomposition", "forecast", "estimation", "set_dynare_seed"),
)
TAKE_VARIABLES = ("stoch_simul", "calib_smoother", "shock_decomposition", "forecast", "estimation")
SETTINGS = ("periods", "load_params_and_steady_state")
PRESENTATION = (
    *("collect_latex_files", "dynasave", "dynatype", "model_diagnostics", "model_info", "model_local_variable"),
    *("plot_shock_decomposition", "print_bytecode_dynamic_model", "print_bytecode_static_model", "rplot"),
    *("save_params_and_steady_state", "squeeze_shock_decomposition", "write_latex_definitions"),
    *("write_latex_dynamic_model", "write_latex_original_model", "write_latex_parameter_table"),
    *("write_latex_prior_table", "write_latex_static_model", "write_latex_steady_state_model", "compilation_setup"),
    "generate_trace_plots",
)
# Side studies. They may leave other parameter values behind, so they can be skipped only after the last command.
STUDIES = ("identification", "dynare_sensitivity", "prior_function", "posterior_function", "model_comparison")

_REASONS = {
    "optimal policy is not computed; write the policy's rule or first-order conditions as equations": (
        *("ramsey_model", "ramsey_policy", "ramsey_constraints", "discretionary_policy", "planner_objective"),
        *("evaluate_planner_objective", "osr", "osr_params", "osr_params_bounds", "optim_weights"),
    ),
    "occasionally binding constraints are solved only with `max` or `min` under perfect foresight": (
        *("occbin_constraints", "occbin_setup", "occbin_solver", "occbin_graph", "occbin_write_regimes"),
    ),
    "Matlab functions are never executed; write the function out in the equations": ("external_function",),
    "remove it to run the rest of the file": (
        *("bvar_density", "bvar_forecast", "change_type", "conditional_forecast", "conditional_forecast_paths"),
        *("plot_conditional_forecast", "det_cond_forecast", "dsample", "epilogue", "extended_path", "histval_file"),
        *("filter_initial_state", "heteroskedastic_shocks", "init2shocks", "initial_condition_decomposition"),
        *("initval_file", "irf_calibration", "moment_calibration", "markov_switching", "matched_moments", "sbvar"),
        *("method_of_moments", "ms_compute_mdd", "ms_compute_probabilities", "ms_estimation", "ms_forecast", "svar"),
        *("ms_irf", "ms_simulation", "ms_variance_decomposition", "pac_model", "realtime_shock_decomposition"),
        *("svar_identification", "trend_component_model", "unit_root_vars", "var_expectation_model", "var_model"),
        *("deterministic_trends", "estimated_params_remove", "generate_irfs", "matched_irfs", "model_options"),
        *("model_remove", "model_replace", "var_remove", "set_time", "varexobs", "sigma_e"),
        *("perfect_foresight_with_expectation_errors_setup", "perfect_foresight_with_expectation_errors_solver"),
    ),
}
UNSUPPORTED = {word: reason for reason, words in _REASONS.items() for word in words}

KEYWORDS = frozenset((*DECLARATIONS, *LISTS, *BLOCKS, *COMMANDS, *SETTINGS, *PRESENTATION, *STUDIES, *UNSUPPORTED))
