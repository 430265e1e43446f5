"""Loggers' formats.

Files are written by other libraries where one exists, and otherwise from the format's layout.
"""

import io
import struct
import sys
import tracemalloc

import numpy as np
import pyarrow as pa
import pyarrow.parquet
import pytest
import scipy.io
from hypothesis import given, settings
from hypothesis import strategies as st
from nptdms import ChannelObject, TdmsWriter

from core.measured.signals.channels import read_record
from core.measured.signals.counting import Treatment, count_record
from core.readers.files import open_table
from core.readers.loggers import mat, mdf
from core.readers.loggers.recording import Recording
from core.readers.reading import Reading
from core.schema.errors import InputError
from core.schema.limits import SERVER
from tests.findings import found

LOAD = np.array([-20.0, 10, -30, 50, -10, 30, -40, 40, -20, 25, -15, 35])
OTHER, STEP = 7 - LOAD[::-1], 0.25
TIMES = STEP * np.arange(LOAD.size)


def record(source, wanted="Gauge", **reading):
    return read_record(open_table(source, "file", Reading(**reading), SERVER, signals=True), wanted)


def written(write):
    file = io.BytesIO()
    write(file)
    return file.getvalue()


def toa5():
    lines = [
        '"TOA5","Span","CR6"',
        '"TIMESTAMP","RECORD","Other","Gauge"',
        '"TS","RN","","MPa"',
        '"","","Smp","Smp"',
    ]
    lines += [
        f'"2024-05-01 10:00:{TIMES[at]:05.2f}",{at},{OTHER[at]},{load:.3f}'
        for at, load in enumerate(LOAD)
    ]
    return "\r\n".join([*lines, ""]).encode()


def lvm(segments=1, times=True, comma=False):
    lines = [
        "LabVIEW Measurement\t",
        "Writer_Version\t2",
        "Decimal_Separator\t.",
        "***End_of_Header***\t",
        "\t",
    ]
    for part in np.split(np.arange(LOAD.size), segments):
        lines += ["Channels\t2", f"Samples\t{part.size}\t{part.size}", "Y_Unit_Label\tV\tMPa"]
        lines += ["***Start_Special***", "Packet_Notes", "1\t2\t3", "***End_Special***"]
        lines += [
            f"Delta_X\t{STEP}\t{STEP}",
            "***End_of_Header***",
            "X_Value\tOther\tGauge\tComment",
        ]
        lines += [
            f"{TIMES[at] if times else ''}\t{OTHER[at]:.3f}\t{LOAD[at]:.3f}" for at in part
        ] + [""]
    return "\r\n".join(lines).replace(".", "," if comma else ".").encode()


def rpc(order="<", floats=False, **changes):
    header = {
        "FORMAT": "BINARY" if order == "<" else "BINARY_IEEE_BIG_END",
        "NUM_HEADER_BLOCKS": 4,
        "NUM_PARAMS": 14,
    }
    header |= {"DELTA_T": STEP, "CHANNELS": 2, "PTS_PER_FRAME": 4, "PTS_PER_GROUP": 8, "FRAMES": 3}
    header |= {
        "DATA_TYPE": "FLOATING_POINT" if floats else "SHORT_INTEGER",
        "DESC.CHAN_1": "Other",
        "SCALE.CHAN_1": 1,
    }
    header |= {
        "DESC.CHAN_2": "Gauge",
        "UNITS.CHAN_2": "MPa",
        "SCALE.CHAN_2": 1 if floats else 0.5,
    } | changes
    text = "".join(
        key.ljust(32, "\0") + str(value).ljust(96, "\0") for key, value in header.items()
    )
    padded = np.pad([OTHER, LOAD * (1 if floats else 2)], ((0, 0), (0, 4)))
    groups = padded.reshape(2, 2, 8).transpose(1, 0, 2)
    return (
        text.ljust(2048, "\0").encode()
        + groups.astype(order + ("f4" if floats else "i2")).tobytes()
    )


def uff(order="", size=LOAD.size, function=1):
    def dataset(name, values):
        body = "".join(
            f"{value:13.6E}" + "\n" * (at % 6 == 5) for at, value in enumerate(values)
        ).encode()
        body = values.astype(order + "f4").tobytes() if order else body
        binary = f"b{1 + (order == '>'):6}{2:6}{11:12}{len(body):12}" if order else ""
        lines = [
            "    -1",
            "    58" + binary,
            name,
            *["NONE"] * 4,
            f"{function:5}{0:10}{0:5}{0:10} NONE",
        ]
        lines += [f"{2:10}{size:10}{1:10}{0:13.5E}{STEP:13.5E}{0:13.5E}"]
        lines += [
            f"{17:10}    0    0    0 {'NONE':20} {unit}" for unit in ("s", "MPa", "NONE", "NONE")
        ]
        return "\n".join([*lines, ""]).encode() + body + b"    -1\n"

    return b"    -1\n   151\nmodel\n    -1\n" + dataset("Other", OTHER) + dataset("Gauge", LOAD)


def tdms(groups=("Rig",)):
    def write(file):
        stated = {"unit_string": "MPa", "wf_increment": STEP}
        with TdmsWriter(file) as writer:
            for part in (slice(5), slice(5, None)):
                for group in groups:
                    other = ChannelObject(group, "Other", OTHER[part])
                    writer.write_segment([other, ChannelObject(group, "Gauge", LOAD[part], stated)])

    return written(write)


def parquet():
    fields = [
        ("at", pa.timestamp("ms")),
        ("Other", pa.int16()),
        pa.field("Gauge", pa.float32(), metadata={"unit": "MPa"}),
    ]
    table = pa.table([(1000 * TIMES).astype(int), OTHER, LOAD], schema=pa.schema(fields))
    return written(lambda file: pa.parquet.write_table(table, file))


def matlab(variables, **options):
    return written(lambda file: scipy.io.savemat(file, variables, **options))


def from_a_spreadsheet(content, mark):
    """Every row as wide as the widest, with semicolons and decimal commas."""
    lines = content.replace(b'"', b"").splitlines()
    padded = b"\n".join(line + mark * (5 - line.count(mark)) for line in lines)
    return b"\xef\xbb\xbf" + padded.replace(mark, b";").replace(b".", b",")


FILES = {
    "TOA5": toa5(),
    "TOA5 in UTF-16": toa5().decode().encode("utf-16"),
    "TOA5 from a spreadsheet": from_a_spreadsheet(toa5(), b","),
    "LVM from a spreadsheet": from_a_spreadsheet(lvm(segments=2), b"\t"),
    "LVM with commas": lvm().replace(b"\t", b","),
    "LVM": lvm(),
    "LVM in segments": lvm(segments=3),
    "LVM without times": lvm(times=False, comma=True),
    "RPC": rpc(),
    "RPC of big-endian floats": rpc(">", floats=True),
    "UFF": uff(),
    "UFF in UTF-16": uff().decode().replace("\n", "\r\n").encode("utf-16"),
    "UFF binary": uff("<"),
    "UFF big-endian": uff(">"),
    "TDMS": tdms(),
    "Parquet": parquet(),
    "MAT": matlab(
        {"Other": OTHER, "Gauge": LOAD, "Gauge_unit": "MPa", "fs": 4}, do_compression=True
    ),
}


@pytest.mark.parametrize("content", FILES.values(), ids=FILES)
def test_a_format_gives_its_samples_unit_and_rate(content):
    read = record(content)
    assert (read.values.tolist(), read.column.unit, read.step, read.notes) == (
        LOAD.tolist(),
        "MPa",
        STEP,
        (),
    )


def test_a_path_a_range_of_samples_and_channels_of_one_name(tmp_path):
    (path := tmp_path / "any.name").write_bytes(tdms(("Left", "Right")))
    with pytest.raises(InputError, match=r"may be column 2 \(Left/Gauge\) or column 4"):
        record(path)
    read = record(path, "right/gauge", rows=(3, 6))
    assert (read.values.tolist(), read.rows.tolist(), read.place) == (
        LOAD[2:6].tolist(),
        [3, 4, 5, 6],
        "sample",
    )


@pytest.mark.parametrize("binary", [0, 1])
@pytest.mark.parametrize("times", [TIMES, TIMES**1.1], ids=["even", "uneven"])
def test_uff_as_pyuff_writes_it(tmp_path, binary, times):
    import pyuff

    even = int(times is TIMES)
    ends = {f"{end}_{part}": 1 for end in ("rsp", "ref") for part in ("node", "dir")}
    dataset = pyuff.prepare_58(
        binary=binary,
        func_type=1,
        id1="Gauge",
        data=LOAD,
        x=times,
        abscissa_spacing=even,
        abscissa_spec_data_type=17,
        ordinate_spec_data_type=2,
        orddenom_spec_data_type=0,
        ordinate_axis_units_lab="MPa",
        **ends,
    )
    pyuff.UFF(str(path := tmp_path / "a.uff")).write_sets(dataset, "add")
    read = record(path)
    assert (read.values.tolist(), read.column.unit) == (LOAD.tolist(), "MPa")
    assert read.step == pytest.approx(np.diff(times).mean(), rel=0.02)


@pytest.mark.parametrize(
    ("variables", "wanted", "options"),
    [
        ({"t": TIMES, "x": LOAD}, None, {"format": "4"}),
        ({"data": np.c_[TIMES, LOAD]}, None, {}),
        ({"x": LOAD, "dt": STEP, "strain_rate": 0.002}, "x", {}),
        ({"data": np.array([OTHER, LOAD]), "dt": STEP}, "data(2,:)", {}),
        ({"run": {"time": TIMES, "signals": {"values": LOAD, "label": "Gauge"}}}, "Gauge", {}),
    ],
)
def test_matlabs_layouts(variables, wanted, options):
    content = matlab(variables, **options)
    assert mat.matches(content)
    read = read_record(Recording("MAT file", mat.catalogue(content), Reading(), SERVER), wanted)
    assert (read.values.tolist(), read.step, read.notes) == (LOAD.tolist(), STEP, ())


def test_mdf_with_an_invalid_sample(tmp_path, monkeypatch):
    asammdf = pytest.importorskip("asammdf")
    with asammdf.MDF(version="4.10") as file:
        file.append([asammdf.Signal(LOAD, TIMES, "MPa", "Gauge", invalidation_bits=LOAD == 50)])
        path = file.save(tmp_path / "a.mf4")
    read = record(path, None)
    assert (read.values.tolist(), read.column.unit, read.step) == (
        LOAD[LOAD != 50].tolist(),
        "MPa",
        STEP,
    )
    assert (read.notes[0].code, read.notes[0].value("where")) == (
        "record.empty_sample",
        "Sample 4, column 1 (Gauge)",
    )
    monkeypatch.setitem(sys.modules, "asammdf", None)
    with pytest.raises(InputError, match=r'pip install "\.\[mdf\]"'):
        mdf.catalogue(path)


@pytest.mark.parametrize("name", ["RPC", "UFF", "UFF binary", "TDMS", "Parquet", "MAT"])
def test_a_cut_file_is_refused(name):
    with pytest.raises(InputError, match=f"{name.split()[0]}.* damaged or cut short"):
        record(FILES[name][:-11])


def test_a_cut_text_file_is_named():
    assert found(record(toa5()[:-15]).notes[:1], "logger.cut_row").value("row") == 16
    cut = found(record(b"\n".join(lvm().split(b"\n")[:-3])).notes[:1], "logger.cut_short")
    assert (cut.value("claimed"), cut.value("present")) == (12, 10)


def boastful_tdms():
    content = tdms()
    count = content.index(struct.pack("<IIQ", 10, 1, 5)) + 8
    return content[:count] + struct.pack("<Q", 10**9) + content[count + 8 :]


@pytest.mark.parametrize(
    "content",
    [
        rpc(FRAMES=10**8),
        rpc(CHANNELS=10**9),
        rpc(NUM_HEADER_BLOCKS=10**7),
        uff(size=10**9 - 1),
        boastful_tdms(),
    ],
    ids=range(5),
)
def test_a_vast_claim_allocates_nothing(content):
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match="damaged"):
            record(content)
        assert tracemalloc.get_traced_memory()[1] < 5e6
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (np.random.default_rng(1).bytes(5000), "not a text file"),
        (np.arange(3000, dtype="<i2").tobytes(), "not a text file"),
        (np.tile(LOAD, 50).tobytes(), "not a text file"),
        (b"\x89HDF\r\n\x1a\n", "HDF5"),
        (b"MATLAB 7.3 MAT-file".ljust(600), "-v7"),
        (uff(function=9), "spectra"),
        (rpc(FILE_TYPE="MATRIX"), "time histories"),
    ],
    ids=range(7),
)
def test_what_is_not_read_is_refused_by_name(content, words):
    with pytest.raises(InputError, match=words):
        record(content, None)


def test_a_column_that_starts_as_uff_does_is_a_column():
    assert record(b"-1\n58\n3\n-7\n", None).values.tolist() == [-1, 58, 3, -7]


SCRAPS = st.binary(max_size=4) | st.sampled_from(
    [b"\n", b"\t", b",", b'"', b"-1", b"0", b"9" * 12, b"nan", b"1e999"]
)


@pytest.mark.parametrize(
    "name", ["TOA5", "LVM in segments", "RPC", "RPC of big-endian floats", "UFF", "UFF binary"]
)
@settings(max_examples=settings().max_examples * 2)
@given(
    edits=st.lists(
        st.tuples(st.integers(0, 9999), st.integers(0, 30), SCRAPS, st.booleans()), max_size=3
    )
)
def test_a_mangled_file_is_counted_or_refused(name, edits):
    content = bytearray(FILES[name])
    for place, length, scrap, in_place in edits:
        # Padding is passed over, since most of some headers is that.
        telling = [at for at, byte in enumerate(content) if byte not in b"\0 "]
        start = telling[place % len(telling)]
        content[start : start + (len(scrap) if in_place else length)] = scrap
    try:
        count = count_record(record(bytes(content)), Treatment())
    except InputError as error:
        assert str(error)
    else:
        assert np.isfinite(count.signal).all()


def test_lvm_without_a_segments_header_is_read_as_any_table():
    content = (
        b"LabVIEW Measurement\t\nWriter_Version\t0.92\n***End_of_Header***\n\n"
        b"0\t1\n0.1\t-1\n0.2\t3\n"
    )
    assert record(content, None).values.tolist() == [1, -1, 3]


@pytest.mark.parametrize("table", [-1, 2])
def test_lvm_refuses_a_table_that_it_does_not_have(table):
    with pytest.raises(InputError, match=f"There is no table {table}: the file has 1"):
        record(lvm(), table=table)


def test_a_tdms_step_may_be_in_any_unit_of_time():
    axis = {"wf_increment": 2.0, "wf_xunit_string": "minutes"}

    def write(file):
        with TdmsWriter(file) as writer:
            writer.write_segment([ChannelObject("Run", "Gauge", LOAD, axis)])

    assert record(written(write)).step == 120
