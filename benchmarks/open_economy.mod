// A small open economy that exports oil, the size of a regional DSGE: 35 variables, 9 observables, 10 shocks and
// 3 unit roots (productivity, home prices, foreign prices). Percent, quarterly. It is made for timing, not for policy.

var c lambda inv q k rk n w mrs mc y ex im pi_w pi_h pi_m pi p_h p_m rer ds i debt
    a_level price price_star y_obs c_obs w_obs s_obs oil demand premium y_star cost;
varexo e_a e_demand e_oil e_premium e_y_star e_cost e_i e_wage e_inv e_star;
parameters beta delta alpha openness habit sigma phi adjust eta theta_h theta_m theta_w index_h index_m
           rho_i phi_pi phi_y rho_demand rho_oil rho_premium rho_y_star rho_cost chi;

beta = 0.99; delta = 0.025; alpha = 0.33; openness = 0.25; chi = 0.02;
habit = 0.6; sigma = 1.5; phi = 2; adjust = 4; eta = 1.2;
theta_h = 0.7; theta_m = 0.6; theta_w = 0.7; index_h = 0.4; index_m = 0.4;
rho_i = 0.75; phi_pi = 1.7; phi_y = 0.15;
rho_demand = 0.7; rho_oil = 0.8; rho_premium = 0.7; rho_y_star = 0.8; rho_cost = 0.5;

model(linear);
lambda = demand - sigma/(1 - habit)*(c - habit*c(-1) + habit*e_a);
lambda = lambda(+1) + i - pi(+1);
inv = (inv(-1) - e_a + beta*inv(+1) + q/adjust)/(1 + beta) + e_inv;
q = beta*(1 - delta)*q(+1) + (1 - beta*(1 - delta))*rk(+1) - i + pi(+1);
k = (1 - delta)*(k(-1) - e_a) + delta*inv;
rk = w + n - k(-1) + e_a;
y = alpha*(k(-1) - e_a) + (1 - alpha)*n;
mrs = phi*n - lambda;
mc = alpha*rk + (1 - alpha)*w - p_h;
pi_w = beta*pi_w(+1) + (1 - theta_w)*(1 - beta*theta_w)/theta_w/(1 + 3*phi)*(mrs - w) + e_wage;
w = w(-1) + pi_w - pi - e_a;
pi_h - index_h*pi_h(-1) = beta*(pi_h(+1) - index_h*pi_h) + (1 - theta_h)*(1 - beta*theta_h)/theta_h*mc + cost;
pi_m - index_m*pi_m(-1) = beta*(pi_m(+1) - index_m*pi_m) + (1 - theta_m)*(1 - beta*theta_m)/theta_m*(rer - p_m);
pi = (1 - openness)*pi_h + openness*pi_m;
p_m = p_m(-1) + pi_m - pi;
(1 - openness)*p_h + openness*p_m = 0;
rer = rer(-1) + ds + e_star - pi;
i = ds(+1) + premium + chi*debt;
debt = debt(-1)/beta + openness*(im + rer - ex - p_h) - 0.05*oil;
ex = y_star + eta*(rer - p_h);
im = 0.75*c + 0.25*inv - eta*p_m;
y = (1 - openness)*(0.75*c + 0.25*inv - eta*p_h) + openness*ex;
i = rho_i*i(-1) + (1 - rho_i)*(phi_pi*pi(+1) + phi_y*y) + e_i;

a_level = a_level(-1) + e_a;
price = price(-1) + pi;
price_star = price_star(-1) + e_star;
y_obs = y + a_level;
c_obs = c + a_level;
w_obs = w + a_level + price;
s_obs = rer + price - price_star;

oil = rho_oil*oil(-1) + e_oil;
demand = rho_demand*demand(-1) + e_demand;
premium = rho_premium*premium(-1) + e_premium;
y_star = rho_y_star*y_star(-1) + e_y_star;
cost = rho_cost*cost(-1) + e_cost;
end;

shocks;
var e_a; stderr 0.5; var e_demand; stderr 2; var e_oil; stderr 10; var e_premium; stderr 1; var e_y_star; stderr 1;
var e_cost; stderr 0.3; var e_i; stderr 0.2; var e_wage; stderr 0.5; var e_inv; stderr 1; var e_star; stderr 0.4;
end;

varobs y_obs c_obs w_obs s_obs price price_star i oil ex;

estimated_params;
habit, beta_pdf, 0.6, 0.1;
sigma, gamma_pdf, 1.5, 0.3;
phi, gamma_pdf, 2, 0.5;
adjust, normal_pdf, 4, 0.6;
eta, gamma_pdf, 1.2, 0.2;
theta_h, beta_pdf, 0.7, 0.08;
theta_m, beta_pdf, 0.6, 0.1;
theta_w, beta_pdf, 0.7, 0.08;
index_h, beta_pdf, 0.4, 0.15;
index_m, beta_pdf, 0.4, 0.15;
rho_i, beta_pdf, 0.75, 0.08;
phi_pi, normal_pdf, 1.7, 0.15;
phi_y, gamma_pdf, 0.15, 0.05;
rho_demand, beta_pdf, 0.7, 0.1;
rho_oil, beta_pdf, 0.8, 0.08;
rho_premium, beta_pdf, 0.7, 0.1;
rho_y_star, beta_pdf, 0.8, 0.08;
rho_cost, beta_pdf, 0.5, 0.15;
stderr e_a, inv_gamma_pdf, 0.5, 0.5;
stderr e_demand, inv_gamma_pdf, 2, 2;
stderr e_oil, inv_gamma_pdf, 10, 10;
stderr e_premium, inv_gamma_pdf, 1, 1;
stderr e_y_star, inv_gamma_pdf, 1, 1;
stderr e_cost, inv_gamma_pdf, 0.3, 0.3;
stderr e_i, inv_gamma_pdf, 0.2, 0.2;
stderr e_wage, inv_gamma_pdf, 0.5, 0.5;
stderr e_inv, inv_gamma_pdf, 1, 1;
stderr e_star, inv_gamma_pdf, 0.4, 0.4;
end;
