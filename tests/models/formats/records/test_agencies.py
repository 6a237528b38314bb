from functools import partial

import numpy as np
import pytest
from pytest import approx

from models.errors import InputError
from models.formats.records.grouping import group_into_records
from tests import agency_files as files
from tests.agency_files import VALUES

UP, DOWN, UNKNOWN = (None, "up"), (None, "down"), (None, None)
CASES = {
    "cosmos": (files.cosmos, [(0, None)]),
    "cosmos down": (partial(files.cosmos, 401, "Down", "HNZ"), [DOWN]),
    "cosmos vertical by its code": (partial(files.cosmos, 0, "Other", "BNZ"), [UP]),
    "cosmos north as 0": (partial(files.cosmos, 0, "  0 Deg", "HN1"), [(0, None)]),
    "cosmos with velocities": (
        lambda: "".join(
            files.cosmos(azimuth, "", "HN1") + files.cosmos(what="velocity", unit="cm/sec(05)")
            for azimuth in (400, 125)
        ),
        [UP, (125, None)],
    ),
    "csmip": (lambda: files.csmip() + files.csmip(" Up"), [(90, None), UP]),
    "csmip in capitals": (lambda: files.csmip("Down", layout="").upper() + "\x1a" * 9, [DOWN]),
    "smc": (files.smc, [(270, None)]),
    "smc precise": (partial(files.smc, angle=-32768, precise=True), [(270, None)]),
    "smc down": (partial(files.smc, "0 UNKNOWN", 180, -32768), [DOWN]),
    "smc in pairs": (partial(files.smc, uneven=True), [(270, None)]),
    "esm": (files.esm, [(90, None)]),
    "esm unoriented": (partial(files.esm, "HN2"), [UNKNOWN]),
    "afad refiltered": (partial(files.esm, "HNZ", first=["AAD_FILE", "AAD_FILTER_ORDER: 1"]), [UP]),
    "afad": (files.afad, [(0, None), (90, None), UP]),
    "esd": (files.esd, [(90, None)]),
    "esd longitudinal": (partial(files.esd, "LONG"), [UNKNOWN]),
    "resorce": (partial(files.resorce, "Z"), [UP]),
    "knet": (files.knet, [(90, None)]),
    "kik-net": (partial(files.knet, "6"), [UP]),
    "geonet": (files.geonet, [(332, None), (242, None), UP]),
    "cosmos closed as csmip is": (
        lambda: files.cosmos().replace("End-of", "/& End of"),
        [(0, None)],
    ),
    "smc padded": (lambda: files.smc(uneven=True) + "\0" * 70 + "\r\n\x1a", [(270, None)]),
    "unam": (files.unam, [UP, (90, None), (0, None)]),
    "unam by oeste": (partial(files.unam, ("N76O", "-V", "N14E")), [(284, None), DOWN, (14, None)]),
    "bhrc": (files.bhrc, [(324, None), UP, (54, None)]),
    "cwb": (files.cwb, [UP, (0, None), (90, None)]),
    "cwb reversed": (
        partial(files.cwb, "U(-); N(-); E(+)", False),
        [DOWN, (180, None), (90, None)],
    ),
    "pesmos": (files.pesmos, [(90, None)]),
    "pesmos vertical": (partial(files.pesmos, "Vert. (Up positive)"), [UP]),
    "usc": (files.usc, [(352, None)]),
    "usc from a web page": (lambda: files.usc().replace(" ", "\xa0"), [(352, None)]),
    "usc volume 1": (partial(files.usc, "UP", 1), [UP]),
}


def assert_holds_the_record(reading, name):
    first = reading.components[0]
    expected = VALUES - VALUES.mean() * name.startswith("k")
    assert (first.dt, first.samples.values) == (approx(0.01), approx(expected, abs=1e-4))


@pytest.mark.parametrize("saved", [("\n", "utf-8"), ("\r\n", "utf-8-sig"), ("\r\n", "cp1254")])
@pytest.mark.parametrize("name", CASES)
def test_each_format_is_read_by_its_rules(read, name, saved):
    write, directions = CASES[name]
    reading = read(write().rstrip("\n").replace("\n", saved[0]), saved[1])
    assert [(part.azimuth, part.vertical) for part in reading.components] == directions
    assert_holds_the_record(reading, name)
    assert not any("header gives a peak" in note for note in reading.notes)


@pytest.mark.parametrize("name", CASES)
def test_a_cut_file_is_refused_or_its_samples_are_whole(read, name):
    text = CASES[name][0]()
    whole = read(text).components[0].samples.values
    for length in [*range(1, len(text), len(text) // 40), *range(len(text) - 16, len(text))]:
        try:
            reading = read(text[:length])
        except InputError:
            continue
        if any("gives a duration" in note for note in reading.notes):
            continue
        # A cut inside the decimals of a last plain number cannot be seen, and does no harm.
        found = reading.components[0].samples.values
        assert len(found) == len(whole) and abs(found - whole).max() <= 1e-3, length


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (files.cosmos(what="velocity", unit="cm/sec(05)"), "line 1 says that this is velocity"),
        (files.cosmos(unit="counts(50)"), "counts"),
        (files.cosmos().replace("     203 acc", "     100 acc"), "End-of-data"),
        ("Response and Fourier amplitude spectra\n" + files.csmip(), "spectra"),
        (
            files.csmip().replace(f"{files.GAL[9]:10.4f}", "*" * 10),
            'line 48: "\\*+" is not a number',
        ),
        (files.smc("3 VELOCITY"), "velocity"),
        (files.smc("5 RESPONSE SPECTRA"), "spectrum"),
        (files.esm(kind="Velocity"), "line 11 says that this is velocity"),
        (files.esm(kind="ACCELERATION RESPONSE SPECTRUM"), "spectrum"),
        (files.esm().replace(f"{files.GAL[2]:.6f}", "NaN"), 'line 15: "NaN"'),
        (files.resorce(what="Displacement time series in m"), "displacement"),
        (files.afad().replace(f"{files.GAL[3] / 2:12.6f}", ""), "line 10 should have three"),
        (files.unam(unit="cuentas"), "counts.*remove the instrument's response"),
        (files.unam(spare=-5), "promises 208 samples, and it holds 203"),
        (files.cwb().replace("    0.5000", "    0.5100"), "after 0.49 s is not one step later"),
        (files.cwb().replace("2.03", "60", 1), "promises 60 s, and it holds 2.03 s"),
        (files.pesmos(what="Velocity data in cm/sec"), "velocity"),
        (files.bhrc().replace("2.030", "4.060"), "different time steps"),
        (files.knet().replace("3920(gal)/6182761", "?"), "scale factor"),
    ],
    ids=lambda value: value[:24],
)
def test_refusals_name_the_cause(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (files.esm(peak=1500), "header gives a peak of 1.53 g"),
        (files.smc("1 UNCORRECTED ACCELEROGRAM"), "uncorrected"),
        (files.csmip(location="Location: Roof"), "on a structure"),
        (files.knet("1"), "borehole"),
        (files.unam(spare=1), "gives 202 samples, and all its 203 are used"),
        (files.unam(headings=("N00E", "N90E", "V")), "The columns' headings are used"),
        (files.bhrc().partition("/&")[0] + "/&", "more channels"),
        (files.cosmos(402), "which way its vertical points"),
    ],
    ids=lambda value: value[:24],
)
def test_doubts_are_noted(read, text, note):
    assert note in " ".join(read(text).notes)


def test_sensors_of_one_station_are_not_mixed(read):
    kik = [read(files.knet(str(digit)), name=f"k{digit}") for digit in range(1, 7)]
    building = "".join(
        files.csmip(channel, f"Location: {floor}")
        for floor in "12"
        for channel in ("0 Deg", "90 Deg")
    )
    records = group_into_records([*kik, kik[0], read(building)])
    assert [len(record.components) for record in records] == [3, 3, 2, 2]


def test_missing_channels_are_noted_until_other_files_supply_them(read):
    readings = [
        read(files.csmip(channel).replace("\n\nHill", "\n(3 Chns of  3 at Sta)\nHill"))
        for channel in ("0 Deg", "90 Deg", "Up")
    ]
    assert "more channels" in group_into_records(readings[:2])[0].notes[0]
    assert group_into_records(readings)[0].notes == ()


@pytest.mark.parametrize("opening", [" |", "", "|a line that the count leaves out\n|"])
def test_cosmos_comments_however_they_open(read, opening):
    assert_holds_the_record(read(files.cosmos().replace("|<", f"{opening}<")), "cosmos")


def test_two_sensors_of_a_unam_file_are_two_records(read):
    records = group_into_records([read(files.unam(("V", "N90E", "N00E") * 2))])
    assert [record.unscaled_pga for record in records] == approx([1.6 / 2, 1.6 / 5])


@pytest.mark.parametrize(
    ("write", "title", "magnitude", "distance"),
    [  # 111.2 km is one degree of latitude.
        (files.unam, "2000-01-02, CERRO", (6.1, "Ms"), 111.2),
        (files.bhrc, "2000-01-02, Hill Top", (6.1, "Mw"), 111.2),
        (files.cwb, "2000-01-02, HIL", (6.0, "ML"), 111.2),
        (files.pesmos, "HILLS 2000, HIL", (6.1, None), 111.2),
        (files.usc, "TEST 2000, HILL, CA", (6.7, None), 29.76),
        (files.sac, "2000-01-02, HILL", (6.5, "Mw"), 12.5),
    ],
)
def test_the_event_and_the_station(read, write, title, magnitude, distance):
    (record,) = group_into_records([read(write(), units="g")])
    found = record.metadata
    assert (found.title, (found.magnitude, found.magnitude_type)) == (title, magnitude)
    assert found.distance == distance


def test_digitised_times_may_repeat_and_the_components_still_join(read):
    def film(azimuth, step):
        times = 100 + np.cumsum(np.tile([step, 1.5 * step], 102))[:203]  # printed to 0.01 s
        pairs = np.column_stack([times, 500 * np.sin(8 * (times - times[0]))]).ravel()
        head = files.smc(azimuth=azimuth, uneven=True).partition("| two\n")[0]
        body = "\n".join(files.rows(pairs, 8, lambda value: f"{value:10.2f}"))
        return read(f"{head}| two\n{body}\n", name=str(azimuth))

    (record,) = group_into_records([film(0, 0.003), film(90, 0.004)])
    for part in record.components:
        exact = 500 / 980.665 * np.sin(8 * np.arange(len(part.samples)) * part.dt)
        assert part.samples.values == approx(exact, abs=0.51 * 8 * 0.01)  # the times' rounding


def test_a_stray_line_after_smc_pairs(read):
    text = files.smc(uneven=True)
    assert_holds_the_record(read(text + "END\n"), "smc")
    counting_values = text.replace("       203", "       406")
    spare = text.splitlines()[-2] + "\n"
    assert_holds_the_record(reading := read(counting_values + spare), "smc")
    assert "last line is beyond the count" in reading.notes[0]
    with pytest.raises(InputError, match="more samples than the 406"):
        read(counting_values + spare + spare)
