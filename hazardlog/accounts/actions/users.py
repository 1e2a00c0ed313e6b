from collections.abc import Mapping
from typing import Any

from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction

from hazardlog.accounts import extensions, queries
from hazardlog.accounts.models import User
from hazardlog.core.errors import Forbidden, Invalid, NotFound, Refused
from hazardlog.core.values import Problems, is_storable, set_fields


class Operator:
    """Whoever runs a command on the server. They hold the database, and so need no account."""


OPERATOR = Operator()


def require_administrator(user: User | Operator) -> None:
    if isinstance(user, User) and not (user.is_admin and user.is_active):
        raise Forbidden("Only a site administrator can do this.")


def add_user(values: Mapping[str, Any], password: str, *, user: User | Operator) -> User:
    """`values` holds `username`, and any of `full_name`, `email` and `is_admin`."""
    require_administrator(user)
    person, problems = User(), Problems()
    with problems.gather():
        set_fields(person, {"username": "", **values}, ("username", "full_name", "email", "is_admin"))
    with problems.gather():
        _choose_password(person, password)
    problems.check()
    try:
        with transaction.atomic():
            person.save()
    except IntegrityError:
        raise Invalid({"username": f"There is already a user named {person.username}."}) from None
    return person


@transaction.atomic
def add_first_administrator(values: Mapping[str, Any], password: str, *, code: str) -> User:
    """The printed link stands in for an account, until the site has an administrator."""
    if not queries.is_setup_code(code):
        raise NotFound("This set-up link is wrong or has been used.")
    return add_user({**values, "is_admin": True}, password, user=OPERATOR)


@transaction.atomic
def edit_user(person: User, values: Mapping[str, Any], *, user: User) -> User:
    """Change any of `full_name`, `email`, `is_admin` and `is_active`."""
    require_administrator(user)
    # Locked, so that two administrators cannot each remove the other.
    administrators = list(User.objects.select_for_update(no_key=True).filter(is_admin=True, is_active=True))
    person = User.objects.get(pk=person.pk)
    was_active = person.is_active
    set_fields(person, values, ("full_name", "email", "is_admin", "is_active"))
    if administrators == [person] and not (person.is_admin and person.is_active):
        raise Refused("The site needs an administrator. Make someone else one first.")
    if was_active and not person.is_active:
        for react in extensions.user_deactivated:
            react(person, user)
    person.save(update_fields=list(values))
    return person


def edit_own_account(values: Mapping[str, Any], *, user: User) -> User:
    """Change any of `full_name` and `email`."""
    person = User.objects.get(pk=user.pk)
    set_fields(person, values, ("full_name", "email"))
    person.save(update_fields=list(values))
    return person


def confirm_password(password: object, *, user: User, field: str = "password") -> None:
    """Make sure that the person themselves is at the keyboard."""
    if not password or not isinstance(password, str):
        raise Invalid({field: "Enter your password."})
    if not (is_storable(password) and user.check_password(password)):
        raise Forbidden("That is not your password.", {field: "That is not your password."})


def change_password(current_password: str, password: str, *, user: User) -> None:
    confirm_password(current_password, user=user, field="current_password")
    _choose_password(user, password)
    user.save(update_fields=["password"])


def set_password(person: User, password: str, *, user: User | Operator) -> None:
    """For someone who has forgotten theirs. It signs them out everywhere."""
    require_administrator(user)
    _choose_password(person, password)
    person.save(update_fields=["password"])


def _choose_password(person: User, password: str) -> None:
    if not password or not isinstance(password, str):
        raise Invalid({"password": "Choose a password."})
    if not is_storable(password):
        raise Invalid({"password": "This holds a character that cannot be typed."})
    try:
        validate_password(password, person)
    except ValidationError as error:
        raise Invalid({"password": " ".join(error.messages)}) from None
    person.set_password(password)
