"""Tables of lives as labs and maintenance systems write them, all synthetic.

Each gives the sample that was written, with no warning if it is clean, and otherwise with one that names the doubt.
"""

import datetime
import re

import numpy as np
import pytest

from core.measured.columns.roles import Roles
from core.measured.lives.rows import read_lives
from core.measured.lives.service_dates import Calendar
from core.readers.reading import Reading
from core.readers.table import read_table
from core.schema.errors import InputError

PARTS = [(780, 1), (410, 1), (1500, 0), (950, 1), (500, 0), (620, 1), (1500, 0), (1340, 1), (1500, 0), (1130, 1)]
SAMPLE = sorted((life, life if failed else np.inf) for life, failed in PARTS)
GROUPED = sorted([(0, 100)] * 3 + [(100, 200)] * 7 + [(200, 300)] * 4 + [(300, np.inf)] * 6)
TIED = sorted([(100, 100)] * 3 + [(200, 200)] * 7 + [(300, 300)] * 4 + [(300, np.inf)] * 6)


def read(text, where=(), runouts=(), calendar=None, **chosen):
    return read_lives(Roles(read_table(text, reading=Reading(where=where)), chosen, runouts), calendar=calendar)


def sample(lives):
    data = lives.data
    return sorted(map(tuple, np.repeat(np.c_[data.lower, data.upper].round(2), data.counts.astype(int), 0).tolist()))


def parts(heading, row, below=""):
    """In `row`, {t} is the life, {i} the row's number, <a|b> a for a failure and b otherwise, and [a/b] alternates."""
    lines = []
    for at, (life, failed) in enumerate(PARTS):
        fitted = datetime.date(2019, 1, 14) + datetime.timedelta(days=37 * at)
        line = re.sub(
            r"\[([^\]]*)\]", lambda match, at=at: match[1].split("/")[at // 2 % len(match[1].split("/"))], row
        )
        line = re.sub(r"<(.*?)\|(.*?)>", r"\1" if failed else r"\2", line)
        meter, removed = 2000 + 1717 * at, fitted + datetime.timedelta(days=life)
        values = {"t": life, "i": at + 1, "sn": 40417 + 131 * (7 * at % 10), "on": fitted, "off": removed}
        lines.append(
            line.format(**values, km0=meter, km1=meter + life, lg=np.log10(life), ln=np.log(life), d=life / 24)
        )
    return "\n".join([heading, *lines, below])


CLEAN = [
    parts("Sample No.,Time to Failure (hrs),Censor (0=No; 1=Yes)", "{i},{t},<0|1>"),
    parts("hours;Failed (1=yes, 2=no)", "{t};<1|2>"),
    parts("Suspensions are marked with 1\nhours,status", "{t},<0|1>"),
    parts("Bearing test 2024, rig A, load 5 kN\nOperator: JS\n\nhours,status", "{t},<F|S>"),
    parts("Failure hours,Suspension hours", "<{t}|>,<|{t}>"),
    "failures,right censored\n410,500\n620,1500\n780,1500\n950,1500\n1130,\n1340,\n",
    parts("Serial No.,TSN (h),Disposition", "{sn},{t},<Failed|Still running>"),
    parts("Asset ID,Operating hours,Status,Work order,Technician", "P-{sn},{t},<Failed|In service>,WO{i}7,[AB/CD]"),
    parts("State F or S,Time to F or S,Number in State", "<F|S>,{t},1"),
    parts("Specimen,Cycles,Result", "S{i},{t},<fracture|no fracture>"),
    parts("unit,hours,outcome", "{i},{t},<failed in service|did not fail>"),
    parts("hours,Test result", "{t},<FAIL|PASS>"),
    parts("hours,Survived?", "{t},<N|Y>"),
    parts("hours,Passed", "{t},<no|yes>"),
    parts("hours,Still running", "{t},<0|1>"),
    parts("hours,in service", "{t},<no|yes>"),
    parts("hours,crack-free", "{t},<0|1>"),
    parts("hours,run-out", "{t},<|x>"),
    parts("hours,Censoring type", "{t},<none|right>"),
    parts("hours,Censoring indicator", "{t},<Failed|Censored>"),
    parts("hours,Event type", "{t},<Failure|Suspension>"),
    parts("hours,Removal type", "{t},<Unscheduled|Scheduled>"),
    parts("hours,Failure mode", "{t},<[pitting/seal leak]|none>"),
    parts("hours,Reason for removal", "{t},<[bearing/seal]|preventive>"),
    parts("hours,failed,Failure mode,Failure date", "{t},<1|0>,<[pitting/wear]|>,<{off}|>"),
    parts("hours,status,censored", "{t},<F|S>,<0|1>"),
    parts("hours,Order status,Result", "{t},Closed,<broken|intact>"),
    parts("hours;Code (1=Ausfall, 2=Durchläufer)", "{t};<1|2>"),
    parts("Codes: 1 - failure, 2 - suspension\n\nhours,code", "{t},<1|2>"),
    parts("hours,status", "{t},<2|1>", "\nNote: 1 = censored; 2 = dead"),
    parts("# status 0 means failed\nhours,status", "{t},<0|1>"),
    parts("A = failed\nB = suspended\nhours,state", "{t},<A|B>"),
    parts("hours,status", "{t},<0|1>").replace("780,0", "780,0,,0 = failed").replace("410,0", "410,0,,1 = suspended"),
    parts("Pump,Hours run,Failed,Site", "{sn},{t},<TRUE|FALSE>,North"),
    parts("S/N,hours,days,status", "{sn},{t},{d:.3f},<F|S>").replace("hours,days", "life (hours),days"),
    parts(",duration,event_observed", "{i},{t},<True|False>"),
    parts("lg N,failed", "{lg:.7f},<1|0>"),
    parts("ln(hours),failed", "{ln:.7f},<1|0>"),
    parts("life (log10 h),failed", "{lg:.7f},<1|0>"),
    parts("Run time (hh:mm),status", "{t}:00,<F|S>"),
    parts("hours", "{t}<| (run-out)>"),
    parts("* not failed\nhours", "{t}<|*>"),
    parts("life,unit,status", "{t},hours,<F|S>"),
    parts("Tag,Installed,Removed,Status", "{sn},{on},{off},<F|S>"),
    parts("Nr;Einbau;Ausbau;Befund", "{i};{on:%d.%m.%Y};{off:%d.%m.%Y};<defekt|i.O.>"),
    parts("id,Start date,End date,Failed", "{i},{on:%m/%d/%Y},{off:%m/%d/%Y},<Y|N>"),
    parts("id,In service date,Failure date,Last seen", "{i},{on:%d-%b-%y},<{off:%d-%b-%y}|>,<|{off:%d-%b-%y}>"),
    parts("id,installed,removed,days in service,status", "{i},{on},{off},{t},<F|S>"),
    parts("Номер;Наработка, ч;Примечание", "{sn};{t};<отказ|снят без отказа>"),
]
TOLD = [
    (parts("hours,Status", "{t},<Removed|In service>"), "“Removed” counted as failed"),
    (parts("hours,Failure", "{t},<[Seal/Bearing]|>"), "Seal"),
    (parts("hours,Paint status,status", "{t},[0/1],<1|0>"), "Paint status"),
    (parts("hours,Previous failures,status", "{t},[0/1/3],<F|S>"), "Previous failures"),
    (parts("hours,Number of teeth,status", "{t},[20/24/31],<F|S>"), "teeth"),
    (parts("hours,Frequency,status", "{t},[10/20],<F|S>"), "Frequency"),
    (parts("20 units were put on test\nhours,status", "{t},<F|S>"), "more parts"),
    (parts("hours,Remarks", "{t},<[leak/noise]|test stopped>"), "leak"),
    (parts("hours,Status", "{t},<Replaced|Running>"), "Replaced"),
    (parts("hours,Status", "{t},<Failed|Installed>"), "Installed"),
    (parts("hours,status", "{t},<1|2>"), "“2” was read as a run-out"),
    (parts("hours,status", "{t},<2|1>"), "“1” was read as a run-out"),
    (parts("hours,event", "{t},<[1/2]|0>"), "0 was read as a run-out"),
    (parts("hours,Failure mode", "{t},<[pitting/wear]|>"), "empty cells"),
    (parts("hours", "{t}<|*>"), "star"),
    (parts("hours,grade,status", "{t},[B/C],<1|0>"), "grade"),
    (parts("hours,position,event", "{t},[L/R],<1|0>"), "position"),
    (parts("hours,greased,status", "{t},[yes/no],<F|S>"), "greased"),
    (parts("hours,status,Temperature (°C)", "{t},<F|S>,[80/120]"), "--where Temperature=80"),
    (parts("hours to failure,repair time (h),status", "{t},[2/5/3],<F|S>"), "repair time.*--life"),
    (parts("Model year,km,status", "[2015/2016/2018],{t},<F|S>"), "Model year"),
    (parts("km at fitting,km at removal,status", "{km0},{km1},<F|S>"), "less column 1"),
    (parts("serial,hours,status", "[A17/B22/C31],{t},<F|S>"), "repeated repairs"),
    (parts("Durée,status", "{t},<F|S>"), "Durée"),
    (parts("All lives in thousands of km\nlife,status", "{t},<F|S>"), "thousands"),
    (parts("life,unit,status", "{t},[hours/days],<F|S>"), "several units"),
    (parts("part,hours,status", "P{i},{t},<F|S>", "Mean life,1023,\nStd. deviation,416,"), "summary"),
    (parts("part,hours,status", "P{i},{t},<F|S>").replace("P6", "Subtotal,4140,\nP6"), "Subtotal"),
]
NAMED = [
    ("No,hours\n1,380\n2,590\n3,760\n4,910\nBeta,3.1\nEta,800\n", "Row 6.*summary"),
    ("hours,failed\n380,1\n590,1\n9999,1\n760,1\n", "a code or a slip"),
    ("month,failures\n1,0\n2,1\n3,1\n4,0\n5,1\n", "number of failures"),
    ("Interval,Failures\n0-100,3\n100-200,7\n200-300,4\n", "number of failures"),
    ("machine,hours\nM1,100\nM1,250\nM1,380\nM1,500\n", "repeated repairs"),
    ("age,cracked,not cracked\n400,1,39\n1000,4,49\n1400,2,31\n1800,7,66\n", "inspection"),
    ("time,event,start\n31,1,22\n44,0,30\n38,1,25\n", "--entry"),
    (parts("hours,censor", "{t},<1|0>"), "reversed"),
    (parts("hours,status", "{t},<0|1>"), "reversed"),
    (parts("hours", "{t}"), "end of a test"),
    (parts("hours,état", "{t},<cassé|tient>"), "état.*--failed"),
    (parts("hours,status,Remarks", "{t},F,<|rig stopped>"), "rig stopped"),
    (parts("hours,status,Weighting", "{t},<F|S>,[3/12/40]"), "Weighting.*--count"),
    (parts("gearbox,status", "{sn},<F|S>"), "gearbox"),
    (parts("Kennzahl", "{sn}"), "serial numbers"),
    (parts("cycles,failed", "{lg:.3f},<1|0>"), "logarithms"),
    (parts("hours,status", "{t},<F|#REF!>"), "#REF!"),
    ("year,failed\n2011,1\n2014,1\n2015,0\n2018,1\n2019,0\n", "calendar years"),
    ("hours\n413\n627\n781\n952\n1139\n1347\n5259\n", "sum of the rows"),
    ("hours\n413\n627\n781\n952\n1139\n1347\n876.5\n", "mean of the rows"),
    ("failure no,cumulative hours\n1,310\n2,720\n3,905\n4,1400\n5,1530\n", "repaired"),
    ("lorry,km,event\nA,90,1\nA,210,1\nA,300,0\nB,120,1\nB,300,0\nC,70,1\nC,150,1\nC,280,0\n", "repeated repairs"),
    ("month,count\n1,2\n2,7\n3,16\n4,23\n5,26\n", "running total"),
    ("start km,end km\n1200,5300\n300,7100\n2500,4400\n4100,9900\n", "--fitted"),
    ("id,installed,failed\nA,03/04/2019,05/06/2020\nB,01/02/2019,07/08/2021\nC,02/02/2019,09/01/2020\n", "--dates"),
    ("from (h),to (days)\n0,10\n10,20\n20,30\n", "different units"),
    ("hours,entry,failed\n50,60,1\n70,10,1\n90,0,0\n", "Row 2, column 2"),
]
TALLIES = [
    ("from,to,No. of units\n0,100,3\n100,200,7\n200,300,4\n300,-1,6\n", GROUPED, ""),
    ("left,right,n\n-1,100,3\n100,200,7\n200,300,4\n300,-1,6\n", GROUPED, ""),
    ("L,R,Freq\nNA,100,3\n100,200,7\n200,300,4\n300,Inf,6\n", GROUPED, ""),
    ("Last OK (h),Found failed (h),Qty\n0,100,3\n100,200,7\n200,300,4\n300,,6\n", GROUPED, ""),
    ("lower,upper,type,# units\n,100,L,3\n100,200,I,7\n200,300,I,4\n300,,R,6\n", GROUPED, ""),
    (
        "Number in State,Last Inspected,State,State End Time\n3,0,F,100\n7,100,F,200\n4,200,F,300\n6,300,S,300",
        GROUPED,
        "",
    ),
    ("from,to,failures,suspensions\n0,100,3,0\n100,200,7,0\n200,300,4,6\n", GROUPED, ""),
    ("from,to,count\n0,100,3\n100,200,7\n200,300,4\n300,99999,6\n", GROUPED, "99999"),
    ("hours,count\n<100,3\n100-200,7\n200–300,4\n>300,6\n", GROUPED, "open class"),
    ("inspected at (h),cracked,not cracked\n100,3,17\n200,7,10\n300,4,6\n", GROUPED, "running total"),
    ("hours,status,# of parts\n100,F,3\n200,F,7\n300,F,4\n300,S,6\n", TIED, ""),
    ("hours,status,Stückzahl\n100,F,3\n200,F,7\n300,F,4\n300,S,6\n", TIED, ""),
    ("hours,Number failed,Number suspended\n100,3,-\n200,7,-\n300,4,6\n", TIED, ""),
    ("hours,failures,removed\n100,3,0\n200,7,0\n300,4,6\n", TIED, ""),
    ("hours,at risk,failures\n100,20,3\n200,17,7\n300,10,4\n", TIED, "running total"),
    ("hours,failures,remaining\n100,3,17\n200,7,10\n300,4,6\n", TIED, "running total"),
    ("hours,failed,surviving\n100,3,17\n200,10,10\n300,14,6\n", TIED, "running total"),
    ("hours,cumulative failures,suspensions\n100,3,0\n200,10,0\n300,14,6\n", TIED, "running total"),
    ("hours,failures,cumulative failures,suspensions\n100,3,3,0\n200,7,10,0\n300,4,14,6\n", TIED, "cumulative"),
]


def heading(value):
    return value[:45] if isinstance(value, str) else ""


@pytest.mark.parametrize("text", CLEAN, ids=heading)
def test_a_clean_table_gets_no_warning(text):
    lives = read(text)
    assert (sample(lives), lives.notes) == (SAMPLE, ())


@pytest.mark.parametrize(("text", "doubt"), TOLD, ids=heading)
def test_a_guess_or_an_unused_column_is_told(text, doubt):
    lives = read(text)
    assert sample(lives) == SAMPLE
    assert re.search(doubt, " ".join(lives.notes))


@pytest.mark.parametrize(("text", "doubt"), NAMED, ids=heading)
def test_a_reading_that_makes_no_sense_is_named(text, doubt):
    try:
        told = " ".join(read(text).notes)
    except InputError as error:
        told = str(error)
    assert re.search(doubt, told)


@pytest.mark.parametrize(("text", "wanted", "doubt"), TALLIES, ids=heading)
def test_counts_and_intervals(text, wanted, doubt):
    lives = read(text)
    assert sample(lives) == wanted
    assert doubt in " ".join(lives.notes) if doubt else lives.notes == ()


def test_the_options_that_warnings_name_end_the_doubt():
    for lives in (
        read(parts("hours,état", "{t},<cassé|tient>"), runouts=["tient"]),
        read(parts("hours,status", "{t},<7|9>"), runouts=["9"]),
        read(parts("Durée,status", "{t},<F|S>"), life="Durée"),
        read(parts("hours,status,maker", "{t},<F|S>,A", "5,F,B\n7,F,B"), where=("maker=A",)),
    ):
        assert (sample(lives), lives.notes) == (SAMPLE, ())


def test_parts_with_no_date_of_removal_run_until_the_report():
    text = "id,fitted,failed on\nA,01/02/2020,01/03/2020\nB,01/01/2020,\nC,01/01/2020,11/01/2020\n"
    lives = read(text, calendar=Calendar("day-first", "2020-12-31"))
    assert (sample(lives), lives.unit, lives.notes) == ([(10, 10), (29, 29), (365, np.inf)], "days", ())
    assert "--as-of" in read(text, calendar=Calendar("day-first")).notes[0]


@pytest.mark.parametrize(
    "names", ["Age at entry,Age at exit,Died", "hours at start of study,hours,failed", "entry,exit,event"]
)
def test_late_entry(names):
    lives = read(f"{names}\n20,31,1\n0,44,0\n35,38,1\n,52,1\n")
    assert (lives.data.entry.tolist(), lives.data.lower.tolist(), lives.notes) == ([20, 0, 35, 0], [31, 44, 38, 52], ())


def test_failure_modes_stay_with_their_rows():
    assert read("hours,mode\n5,wear\n7,censored\n9,crack\n").modes == ("wear", "", "crack")
    assert "too short" in read("hours,mode\n5,wear\n7,wear\n9,crack\n", where=("mode=wear",)).notes[0]
