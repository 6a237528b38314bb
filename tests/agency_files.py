"""Invented records, written by each agency's rules. They are strong, so that fixed fields touch."""

import numpy as np

from tests.samples import G, wavelet

VALUES = 4 * wavelet(203)  # g, with a last line that is not full
GAL = VALUES * G * 100


def rows(values, each, form):
    fields = [format(value, form) if isinstance(form, str) else form(value) for value in values]
    return ["".join(fields[at : at + each]) for at in range(0, len(fields), each)]


def placed(count, null, **values):
    """A numeric header, with values such as n54=400 at places counted from 1."""
    header = [null] * count
    for place, value in values.items():
        header[int(place[1:]) - 1] = value
    return header


def text(*parts):
    return "\n".join(line for part in parts for line in part) + "\n"


def cosmos(azimuth=360, stated="360 Deg", code="HNN", what="acceleration", unit="cm/sec2(04)"):
    title = "Corrected acceleration" if what == "acceleration" else f"{what.title()} data"
    lines = [f"{title:26}(Format v01.20 with 13 text lines)", "Record of Test Earthquake", "", ""]
    lines += [
        "Statn No: 1 Code:XX-HILL",
        "",
        "",
        "",
        f"Sta Chan  1:{stated} (Rcrdr Chan 1)",
        *[""] * 4,
    ]
    return text(
        lines,
        [" 100 Integer-header values follow on  10 lines, Format= (10I8)"],
        rows(placed(100, -999, n1=2, n3=int(unit[-3:-1]), n54=azimuth), 10, "8d"),
        [" 100 Real-header values follow on  17 lines, Format= (6F13.6)"],
        rows(placed(100, -999.0, n34=0.04, n62=10.0, n64=GAL.max()), 6, "13.6f"),
        ['   1 Comment line(s) follow, each starting with a "|":', f"|<SCNL>HILL.{code}.XX.--"],
        [f"     203 {what} pts, approx 2 secs, units={unit},Format=(8f9.3)"],
        rows(GAL, 8, "9.3f"),
        [f"End-of-data for Chan{code} {what}"],
    )


def csmip(channel=" 90 Deg", location="", layout=" (8f10.4)"):
    lines = [
        "Corrected accelerogram   1-A-2      Chan  1",
        "",
        "Test earthquake",
        "",
        "1-A-2",
        "",
        "Hill",
    ]
    lines += [
        f"Chan  1: {channel}   {location}",
        *[""] * 9,
        f"Peak acceleration = {GAL.max():.3f} cm/sec/sec",
    ]
    blocks = [
        [
            f"  203 points of {what} data equally spaced at  .010 sec, in {unit}.{layout}",
            *rows(values, 8, "10.4f"),
        ]
        for what, unit, values in (("accel", "cm/sec2", GAL), ("veloc", "cm/sec", GAL / 9))
    ]
    numeric = rows([0] * 100, 16, "5d") + rows([0.0] * 100, 8, "10.3f")
    return text(lines, [""] * 7, numeric, *blocks, ["/&  ---  End of data for channel  1  ---"])


def smc(title="2 CORRECTED ACCELEROGRAM", angle=90, azimuth=270, precise=False, uneven=False):
    def short(value):
        digits, power = f"{value:.4E}".split("E")
        return f"{digits}E{int(power):+d}".rjust(10)

    values = np.column_stack([np.arange(203) / 100, GAL]).ravel() if uneven else GAL
    integers = placed(48, -32768, n13=angle, n14=azimuth, n16=2, n17=203, n47=8 if precise else 4)
    return text(
        [
            title,
            "*",
            "HILL",
            " 2000 1 1 Test",
            "",
            f"station = Hill  component= {azimuth}",
            *"*****",
        ],
        rows(integers, 8, "10d"),
        rows(placed(50, 1.7e38, n2=1.7e38 if uneven else 100.0), 5, "15.7E"),
        ["| one", "| two"],
        rows(values, 5, "14.7E") if precise else rows(values, 8, short),
    )


def esm(stream="HNE", kind="ACCELERATION", first=(), peak=None):
    keys = {
        "EVENT_NAME": "TEST", "NETWORK": "XX", "STATION_CODE": "HILL", "LOCATION": "",
        "SAMPLING_INTERVAL_S": 0.01, "NDATA": 203, "STREAM": stream, "UNITS": "cm/s^2",
        "PGA_CM/S^2": peak or GAL.max(), "HEADER_FORMAT": "DYNA 1.2", "DATA_TYPE": kind,
        "USER1": "a: b",
    }  # fmt: skip
    return text(first, [f"{key}: {value}" for key, value in keys.items()], rows(GAL, 1, ".6f"))


def afad():
    lines = ["STRONG GROUND MOTION RECORDS OF TURKIYE", "PLACE : MUĞLA", "STATION ID : 1"]
    lines += [
        "NUMBER OF DATA          : 203",
        "SAMPLING INTERVAL (sec) : 0.01",
        "   N-S   E-W   U-D",
    ]
    return text(lines, rows(np.column_stack([GAL, GAL / 2, GAL / 4]).ravel(), 3, "12.6f"))


def esd(orientation="EW"):
    lines = [
        "file:  000001xa.cor",
        "waveform code:  1",
        f"orientation of transducer:  {orientation}",
    ]
    lines += ["sampling period:  0.010000s", "number of samples:  203", "units:  m/s*s, m/s, m & s"]
    blocks = [
        [f"-> corrected {what} time histories", *rows(values, 6, "13.5E")]
        for what, values in (("acceleration", GAL / 100), ("velocity", GAL / 900))
    ]
    return text(lines, *blocks, ["STOP"])


def resorce(orientation="NS", what="Accelaration time series in m/s/s"):
    lines = ["Event Date & Time : 2000-01-01", "Station Code / Name : 1 / Hill", "Network : X"]
    lines += [f"Orientation : {orientation}", "Processing Info : none", "Filter : none"]
    lines += ["Time Increment (s) : 0.01", "Number of Data : 203", "PGA (m/s/s) : 15.69", what]
    return text(lines, rows(GAL / 100, 5, "14.7E"))


def knet(direction="E-W"):
    keys = {"Origin Time": "2000/01/01", "Lat.": 1, "Long.": 1, "Depth. (km)": 1, "Mag.": 6}
    keys |= {
        "Station Code": "HIL001",
        "Station Lat.": 1,
        "Station Long.": 1,
        "Station Height(m)": 1,
    }
    keys |= {
        "Record Time": "",
        "Sampling Freq(Hz)": "100Hz",
        "Duration Time(s)": 2.03,
        "Dir.": direction,
    }
    keys |= {
        "Scale Factor": "3920(gal)/6182761",
        "Max. Acc. (gal)": "",
        "Last Correction": "",
        "Memo.": "",
    }
    counts = (GAL * 6182761 / 3920 + 2e6).round().astype(int)
    return text(
        [f"{key:18}{value}" for key, value in keys.items()], rows(counts, 8, lambda n: f"{n:8d} ")
    )


def geonet():
    def component(name, values):
        lines = [
            "Corrected accelerogram 20000101_HILL_20 GNS Science",
            *[""] * 8,
            "Number of points  203",
        ]
        lines += [
            "Instrument corrected data at 0.010 sec intervals",
            "",
            f"Component {name}",
            *[""] * 3,
        ]
        numeric = rows(placed(40, 0, n31=999, n34=203, n35=203, n36=203), 10, "8d") + rows(
            [0.0] * 60, 10, "8.3f"
        )
        return [*lines, *numeric, *(row for _ in range(3) for row in rows(values, 10, "8.1f"))]

    return text(component("N28W", 10 * GAL), component("S62W", 5 * GAL), component("Up", GAL))
