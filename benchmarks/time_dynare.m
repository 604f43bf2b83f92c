% Runs after `estimation`, and writes the CPU seconds of Dynare's own routines, and their answers.
1;
function least = cpu_time(task, rounds, seconds)
  task(); least = Inf;
  for round = 1:rounds
    calls = 0; began = cputime;
    while cputime - began < seconds, task(); calls++; end
    least = min(least, (cputime - began) / calls);
  end
end

x = get_all_parameters(estim_params_, M_);
options_.qz_criterium = 1 + 1e-6;
bounds = prior_bounds(bayestopt_, options_.prior_trunc);
likelihood = @(options) -dsge_likelihood(x, dataset_, dataset_info, options, M_, estim_params_, bayestopt_, bounds, oo_);
smoother = @(options) DsgeSmoother(x, dataset_.nobs, dataset_.data', dataset_info.missing.aindex, ...
                                   dataset_info.missing.state, M_, oo_, options, bayestopt_, estim_params_);
result.solve = cpu_time(@() resol(0, M_, options_, oo_), rounds, seconds);

% Dynare gets the faster of its two diffuse filters.
result.likelihood = Inf;
for algorithm = [3 4]
  options = options_; options.kalman_algo = algorithm;
  spent = cpu_time(@() likelihood(options), rounds, seconds);
  if spent < result.likelihood && isfinite(likelihood(options)), result.likelihood = spent; fastest = options; end
end
result.smoother = cpu_time(@() smoother(options), 1, seconds);

if draws
  fastest.mh_replic = draws; fastest.mh_nblck = 1; fastest.console_mode = true;
  [sampler, fastest, bayestopt_] = check_posterior_sampler_options([], fastest, bounds, bayestopt_);
  sampler.invhess = diag((0.1 * x) .^ 2);
  [sampler, fastest, bayestopt_] = check_posterior_sampler_options(sampler, fastest, bounds, bayestopt_);
  began = cputime;
  posterior_sampler(str2func('dsge_likelihood'), sampler.proposal_distribution, x, sampler, bounds, dataset_, ...
                    dataset_info, fastest, M_, estim_params_, bayestopt_, oo_);
  result.draw = (cputime - began) / draws;
end

% For the answers, its filter may not stop updating the gain early, as it does when timed.
options.riccati_tol = 0;
rule = resol(0, M_, options, oo_); row = rule.inv_order_var(strcmp(M_.endo_names, probe));
result.response = sum(abs(rule.ghu(row, :)));
result.log_likelihood = likelihood(options) - priordens(x, bayestopt_.pshape, bayestopt_.p6, bayestopt_.p7, bayestopt_.p3, bayestopt_.p4, 1);
states = smoother(options); result.smoothed = states(row, floor(dataset_.nobs / 2) + 1);

out = fopen('result.csv', 'w');
for [value, name] = result, fprintf(out, '%s,%.17g\n', name, value); end
fclose(out);
