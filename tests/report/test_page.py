import pandas as pd
import pytest

ROWS = [
    ("RU", "gdp_yoy"),
    ("far_east", "grp_yoy"),
    ("RU", "cpi_yoy"),
    ("far_east", "cpi_yoy"),
    ("RU", "usd_rub"),
    ("RU", "key_rate"),
]


@pytest.fixture(scope="module")
def opened(browser, sample_round):
    page, troubles = browser.new_page(), []
    page.on("pageerror", lambda error: troubles.append(str(error)))
    page.on("console", lambda message: troubles.append(message.text))
    page.on("request", lambda request: request.url.startswith(("file:", "data:")) or troubles.append(request.url))
    page.goto((sample_round / "report.html").as_uri())
    page.wait_for_function("[...document.querySelectorAll('.chart')].every(chart => chart.querySelector('.js-line'))")
    yield page, troubles
    page.close()


def numbers(cells):
    return [float(text.replace("−", "-").rstrip(" ✗%")) for text in cells.all_inner_texts()]


def test_it_draws_every_chart_with_no_error_and_no_request(opened):
    page, troubles = opened
    assert page.locator(".chart").count() == 6 + 1 + 6
    assert troubles == []


def test_it_says_simulated_first_and_then_gives_the_forecast(opened):
    page, _ = opened
    assert page.locator("body > *").first.inner_text().startswith("Simulated data.")
    sections = [section.get_attribute("id") for section in page.locator("section").all()]
    assert sections == ["forecast", "output-gap", "rolling", "accuracy", "data"]


def test_the_table_and_the_charts_show_the_numbers_of_forecast_csv(opened, sample_round):
    page, _ = opened
    table = (
        pd.read_csv(sample_round / "forecast.csv").query("model == 'regional_qpm'").set_index(["region", "variable"])
    )
    for number, key in enumerate(ROWS):
        expected = table.loc[[key], "forecast"].tolist()
        row = page.locator("#forecast-table tbody tr").nth(number)
        assert numbers(row.locator("td.forecast b")) == pytest.approx(expected, abs=0.0501)
        drawn = page.locator(".chart").nth(number).evaluate("chart => chart.data.find(line => line.name == 'Model').y")
        assert drawn[1:] == pytest.approx(expected, abs=1e-3)


def test_it_marks_exactly_the_losses_of_scores_csv(opened, sample_round):
    page, _ = opened
    scores = pd.read_csv(sample_round / "scores.csv").query("model == 'regional_qpm' and window == 'all'")
    ratios = scores[scores["horizons"].isin(["1-4", "5-8"])]["rmse_ratio"]
    assert 0 < (ratios >= 1).sum() < 12
    assert numbers(page.locator("#scores-table td.lost")) == pytest.approx(ratios[ratios >= 1].tolist(), abs=0.00501)
    assert f"in {(ratios < 1).sum()} of 12 comparisons. It loses on" in page.locator("#verdict").inner_text()


def test_it_fits_a_phone(opened):
    page, _ = opened
    page.set_viewport_size({"width": 380, "height": 700})
    page.wait_for_function("document.documentElement.scrollWidth <= 380")
    assert page.locator(".chart").first.bounding_box()["width"] <= 380
