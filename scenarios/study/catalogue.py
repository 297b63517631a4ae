"""From profile names to profiles: the user's own table first, then designations."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from checks.profiles import Profile, from_designation
from scenarios.messages import InputError, Reading, did_you_mean, some
from scenarios.settings import Settings
from scenarios.study.built_in import DEFAULT_STIFFENERS, DEFAULT_STRINGERS, FAMILIES
from scenarios.tables import read_profiles


def _spelling(name: str) -> str:
    """The same for every way of typing one name."""
    with suppress(ValueError):
        name = from_designation(name).name
    return re.sub(r"\s", "", name).casefold().replace("×", "x")


@dataclass(frozen=True)
class ProfileBook:
    own: tuple[Profile, ...] = ()

    def find(self, name: str) -> Profile:
        """Raises ValueError, with a suggestion, for a name that is not known."""
        matches = [profile for profile in self.own if profile.name == name] or [
            profile for profile in self.own if _spelling(profile.name) == _spelling(name)
        ]
        if len(matches) > 1:
            raise ValueError(f"'{name}' fits both '{matches[0].name}' and '{matches[1].name}'.")
        if matches:
            return matches[0]
        try:
            return from_designation(name)
        except ValueError as error:
            known = [each.name for family in (self.own, *FAMILIES.values()) for each in family]
            hint = did_you_mean(name, [*known, *FAMILIES])
            raise ValueError(f"{error}, nor a name in catalogue.file.{hint}") from None

    def find_all(self, names: Iterable[str], setting: str) -> list[Profile]:
        profiles: list[Profile] = []
        problems = []
        for name in names:
            try:
                family = FAMILIES.get(name.lower())
                profiles += [self.find(one.name) for one in family] if family else [self.find(name)]
            except ValueError as error:
                problems.append(f"{setting}: {error}")
        if problems:
            raise InputError(*problems)
        return list(dict.fromkeys(profiles))


@dataclass(frozen=True)
class Choices:
    book: ProfileBook
    stiffeners: Sequence[Profile]
    stringers: Sequence[Profile]
    reading: Reading


def load_catalogue(settings: Settings, folder: Path, own: Sequence[Profile] = ()) -> Choices:
    """The profiles that the search may use. `own` are further profiles that layouts may name."""
    catalogue, reading = settings.catalogue, Reading()
    listed: list[Profile] = []
    if catalogue.file is not None:
        listed, reading = read_profiles(folder / catalogue.file, settings)
    book = ProfileBook(tuple(dict.fromkeys((*listed, *own))))

    def chosen(names: list[str] | None, default: Sequence[Profile], key: str) -> list[Profile]:
        names = [profile.name for profile in default] if names is None else names
        return book.find_all(names, f"catalogue.{key}")

    return Choices(
        book,
        chosen(catalogue.stiffeners, listed or DEFAULT_STIFFENERS, "stiffeners"),
        chosen(catalogue.stringers, DEFAULT_STRINGERS, "stringers"),
        reading,
    )


def load_catalogues(
    zones: Sequence[Settings], folder: Path, own: Sequence[Profile] = ()
) -> tuple[list[Choices], ProfileBook, Reading]:
    """Each zone's choices, and the profiles of all. A name must mean one profile in a job."""
    keys = [settings.catalogue.model_dump_json() for settings in zones]
    loaded = {
        key: load_catalogue(settings, folder, own)
        for key, settings in dict(zip(keys, zones, strict=True)).items()
    }
    named: dict[str, set[Profile]] = {}
    for each in loaded.values():
        for profile in (*each.stiffeners, *each.stringers, *each.book.own):
            named.setdefault(profile.name, set()).add(profile)
    if len(loaded) > 1 and (twins := [name for name in named if len(named[name]) > 1]):
        raise InputError(
            f"The zones' catalogues give other sizes under one name: {some(twins)}. Rename them "
            "in catalogue.file, or give that file to all zones."
        )
    book = ProfileBook(tuple(dict.fromkeys(p for each in loaded.values() for p in each.book.own)))
    readings = dict.fromkeys(each.reading for each in loaded.values())
    return [loaded[key] for key in keys], book, sum(readings, Reading())
