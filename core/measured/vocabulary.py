"""What engineers call their columns, in English, German, Russian and Ukrainian."""

import re

from ..readers.table import Column
from ..readers.units import fold


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{pattern})\b")


CYCLES = _words(
    r"\w*cycles?|\w*zyklen\w*|\w*lastspiel\w*|\w*schwingspiel\w*|\w*lastwechsel|\w*цикл\w*|life|lives|lifetime"
    r"|lebensdauer|долговечн\w*|довговічн\w*|n ?f|reversals"
)
LIFE = _words(
    CYCLES.pattern + r"|times?|age|ttf|hours?|hrs?|h|km|kilomet\w+|miles?|mileage|distance|days?|weeks?|months?|years?"
    r"|minutes?|rev(?:olution)?s?|duration|\w*zeit|\w*stunden|\w*dauer|laufleistung|наработ\w*|напрацюв\w*|ресурс\w*"
    r"|время|час\w*|ч|год\w*|пробег|пробіг|км|срок|термін|^t$"
)
CENSORED = _words(
    r"\w*censor\w*|cens|susp\w*|run ?outs?|surviv\w*|unbroken|unfailed|intact|alive|running"
    r"|no[tn]? ?(?:fail|brok|frac)\w*"
    r"|durchl\w*|\w*zensiert|zensur|(?:kein|ohne|nicht) \w+|überlebt|\w*цензур\w*|приостан\w*|призупин\w*"
    r"|(?:не ?|без )(?:отказ|разруш|відмов|з?руйн|слом)\w*"
)
FAILED = _words(
    r"fail\w*|broken?|fractured?|fractures|ruptured?|cracked|dead|events?|bruch|brüche|gebrochen|ausf[aä]ll\w*"
    r"|ausgefallen|versag\w*|отказ\w*|разруш\w*|слом\w*|излом|відмов\w*|з?руйн\w*"
)
OUTCOME = _words(r"status|state|outcome|result|ergebnis|zustand|статус|состояние|исход|результат|стан")
COUNT = _words(r"counts?|qty|quantity|number (?:of|in) \w+|anzahl|stück\w*|количество|кол во|число|кількість|шт")
TESTED = _words(r"^(?:(?:n|number) )?(?:tested|total|inspected|geprüft|испытано|всего)$")
MAYBE_COUNT = _words(r"^(?:n|number|freq|weights?|units|specimens|parts|häufigkeit)$")
LOWER = _words(r"lower|left|from|start|begin|last inspect\w*|von|untere?\w*|от|від|нижн\w*|начало|початок|^[lt]l?$")
UPPER = _words(r"upper|right|^to|end|^bis|obere?\w*|^до|верхн\w*|конец|кінець|^(?:r|u|tr|tu)$")
STRESS = _words(
    r"stress\w*|loads?|force|amplitudes?|levels?|range|δ?[sσ] ?(?:a|r|max)?$|sigma\w*|[kmg]pa|[kp]si|kn|n mm"
    r"|\w*spannung\w*|last|kraft|\w*horizont"
    r"|напряж\w*|напруж\w*|амплитуд\w*|амплітуд\w*|нагрузк\w*|навантаж\w*|уровень|рівень|мпа|размах"
)
RANGE = _words(r"range|δ ?[sσ]|delta|s ?r|\w*schwingbreite|размах|розмах")
PEAK = _words(r"[sσ]? ?max\w*|peak|oberspannung|макс\w*")
SECONDARY = _words(
    r"mean|ratio|min(?:imum)? \w+|smin|mittel\w*|средн\w*|середн\w*|temp\w*|hz|mode|cause|type|date|ultimate"
)
LABEL = _words(
    r"id|no|nr|index|idx|order|serial|specimen|sample|test|unit|item|part|row|name|probe\w*|номер|образ\w*|зраз\w*|п п"
)
CLERICAL = _words(
    r"operator|technician|tester|tested by|inspector|engineer|initials|signed|author|(?:work|purchase) order|wo|ticket"
    r"|invoice|report|file\w*|photo|cost|price|prüfer|bearbeiter|auftrag\w*|оператор|исполнитель|виконавець"
)
MEASURE = _words(r"stress\w*|loads?|force|temp\w*|speed|pressure|ratio|length|diameter|thickness|width|strain|torque")
LENGTH = _words(r"^2? ?a|length|crack|depth|size|mm|riss\w*|длина|трещин\w*|довжина|тріщин\w*|мм")
TIME = _words(r"time\w*|date\w*|clock|elapsed|\w*zeit\w*|datum|время|дата|час|^t$|sec\w*")
STRAIN = _words(r"stress\w*|\w*strain|\w*spannung|dehnung|dms|mpa|мпа|[µμu]m m|напряж\w*|напруж\w*|деформ\w*")


def spoken(text: str) -> str:
    """A heading as lower-case words: `loadMPa_1` and `Load MPa 1` are alike."""
    parted = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text)
    return " ".join(re.findall(r"[^\W\d_]+|\d+", fold(parted)))


def says(column: Column, words: re.Pattern[str]) -> bool:
    """Whether a column's name or unit holds one of the words."""
    return any(words.search(spoken(text)) for text in (column.name, column.unit if len(column.unit) > 1 else ""))
