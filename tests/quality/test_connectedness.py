import numpy as np
import pytest
from scipy import optimize, special, stats

from coterie._quality import confidence, distribution


def test_a_beta_sample_is_fitted_as_scipy_fits_it():
    sample = stats.beta(5, 1.5).rvs(4000, random_state=1)
    fitted = distribution.fit(np.concatenate([sample, np.ones(1000)]))
    peer = stats.beta(*stats.beta.fit(sample, floc=0, fscale=1))
    assert (fitted.family, fitted.point_mass, fitted.sample_size) == ("beta", 0.2, 5000)
    assert list(fitted.parameters.values()) == pytest.approx(peer.args[:2], rel=1e-4)
    assert fitted.aic["beta"] == pytest.approx(4 - 2 * peer.logpdf(sample).sum())
    assert fitted.ks_distance == pytest.approx(stats.kstest(sample, peer.cdf).statistic, abs=1e-4)
    assert fitted.percentiles(np.array([0, 0.7, 1])) == pytest.approx(
        [0, 0.8 * peer.cdf(0.7), 1], 1e-3
    )
    assert fitted.typical_range() == pytest.approx((peer.ppf(0.05 / 0.8), 1), 1e-3)


@pytest.mark.parametrize(
    ("family", "draw", "parameters"),
    [
        ("logit_normal", lambda rng: special.expit(rng.normal(-1, 1.5, 20_000)), [-1, 1.5]),
        ("truncated_gamma", lambda rng: rng.gamma(2, 1 / 3, 20_000), [2, 3]),
        ("truncated_log_normal", lambda rng: rng.lognormal(-1, 0.8, 20_000), [-1, 0.8]),
    ],
)
def test_each_family_is_recognised(family, draw, parameters):
    sample = draw(np.random.default_rng(2))
    fitted = distribution.fit(sample[sample < 1])
    assert (fitted.family, fitted.ks_distance < 0.01) == (family, True)
    assert list(fitted.parameters.values()) == pytest.approx(parameters, rel=0.05)


def test_few_or_lumpy_scores_get_the_empirical_distribution():
    few = distribution.fit(np.array([0.25, 0.5, 0.5, 1]))
    assert (few.family, "too few" in few.note) == ("empirical", True)
    assert few.percentiles(np.array([0.1, 0.25, 0.6, 1])) == pytest.approx([0, 0.25, 0.75, 1])
    lumpy = distribution.fit(np.repeat([0.1, 0.2, 0.3, 0.5, 0.9], [5, 5, 5, 200, 5]))
    assert (lumpy.family, lumpy.ks_distance > 0.1) == ("empirical", True)


def test_confidence_is_the_ridge_logistic_optimum():
    rng = np.random.default_rng(3)
    z, x = rng.uniform(0.01, 1, (2, 500))
    columns = np.column_stack([np.ones(500), np.log(z), np.log(x)])
    member = rng.random(500) < special.expit(columns @ [2, 1, 2])

    def cost(w):
        return np.logaddexp(0, columns @ w).sum() - member @ columns @ w + w @ w / 2

    assert confidence.fit(member, z, x) == pytest.approx(optimize.minimize(cost, [0, 0, 0]).x, 1e-4)
    assert confidence.fit(np.ones(500, bool), z, x) is None
