import pytest

from tests.standalone.programs import plain_libreoffice


@pytest.fixture(scope="module")
def office(tmp_path_factory):
    with plain_libreoffice(tmp_path_factory.mktemp("plain")).running() as script:
        yield script
