"""A program with a token. Every answer that it gets is held against the OpenAPI document."""

import json

from django.test import Client
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart

from hazardlog.accounts.actions import add_token
from tests.api import contract

ROOT = "/api/v1/"
PROJECT = "projects/MTC/"
SHEETS = f"{PROJECT}hazards/"
SHEET = f"{SHEETS}HZ-001/"


class Program:
    """`person` None is signed out. Addresses are whole, or follow /api/v1/."""

    def __init__(self, person=None, **token):
        self.token, secret = add_token({"name": "test", **token}, user=person) if person else (None, None)
        self.client = Client(headers={"Authorization": f"Bearer {secret}"} if secret else {})

    def send(self, method, address, body=None, *, etag=None, content_type="application/json", headers=None):
        data = body if isinstance(body, bytes) else b"" if body is None else json.dumps(body)
        response = self.client.generic(
            method,
            address if address.startswith(("/", "http")) else ROOT + address,
            data,
            content_type,
            headers={**({"If-Match": etag} if etag else {}), **(headers or {})},
        )
        contract.check_answer(response)
        return response

    def get(self, address, **options):
        return self.send("GET", address, **options)

    def post(self, address, body=None, **options):
        return self.send("POST", address, body, **options)

    def upload(self, address, form):
        return self.post(address, encode_multipart(BOUNDARY, form), content_type=MULTIPART_CONTENT)

    def patch(self, address, body, **options):
        """With the present ETag, unless another is given."""
        if "etag" not in options:
            options["etag"] = self.get(address)["ETag"]
        return self.send("PATCH", address, body, **options)

    def read(self, address):
        return answer(self.get(address))


def answer(response, status=200):
    assert response.status_code == status, response.content
    return response.json()


def refusal(response, status):
    problem = answer(response, status)
    assert response["Content-Type"] == "application/problem+json"
    assert problem["status"] == status
    assert problem["detail"]
    return problem


def faults(response):
    """The fields that a 400 names."""
    return set(refusal(response, 400)["errors"])
