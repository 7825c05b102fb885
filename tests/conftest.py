import os

import pytest
from hypothesis import HealthCheck, settings

from zpr_groebner.ring import arithmetic

QUIET = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("quick", derandomize=True, max_examples=60, **QUIET)
settings.register_profile("thorough", max_examples=1500, **QUIET)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))


@pytest.fixture(scope="module", params=["nmod_poly", "fmpz_mod_poly"])
def both_back_ends(request):
    with pytest.MonkeyPatch.context() as patch:
        if request.param == "fmpz_mod_poly":
            patch.setattr(arithmetic, "WORD_LIMIT", 0)
        assert type(arithmetic.polynomials(4)([1])).__name__ == request.param
        yield


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """CI has every outside program, so a skip there means that one went missing."""
    report = yield
    if report.skipped and os.environ.get("ZPR_NO_SKIPS"):
        report.outcome, report.longrepr = "failed", f"skipped in CI: {report.longrepr}"
    return report
