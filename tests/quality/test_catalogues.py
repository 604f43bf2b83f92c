import pandas as pd

from kvartal.contracts import contracts
from kvartal.regions import find_region, known_codes


def test_every_real_series_has_a_contract_with_its_frequency_and_a_known_region(real_series):
    published = real_series.groupby("series")["freq"].first().to_dict()
    assert {name: contracts()[name].freq for name in published} == published
    assert set(real_series["region"]) <= known_codes()


def test_contracts_know_which_national_series_are_adjusted(real_data):
    catalogue = pd.read_csv(real_data / "national" / "catalog.csv")
    assert [contracts()[name].adjusted for name in catalogue["series"]] == list(
        catalogue["seasonally_adjusted"] == "yes"
    )


def test_the_members_of_each_district_add_up_to_rosstats_own_total(real_series):
    people = real_series[(real_series["series"] == "population_avg") & (real_series["period"] == "2021")]
    people = people.set_index("region")["value"]
    districts = [code for code in people.index if code.startswith("FD-")]
    sums = pd.Series({code: people[list(find_region(code).members)].sum() for code in districts})
    assert len(districts) == 8
    assert (sums / people[districts] - 1).abs().max() < 1e-4
