"""Pinned public files, from their address or from a local mirror."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

from yearclass.errors import InputError
from yearclass.io.checksum import sha256_of
from yearclass.io.writing.atomic import atomic

MIRROR = "YEARCLASS_MIRROR"
_RETRIES = 2
_TIMEOUT_SECONDS = 30
_LONGEST_WAIT_SECONDS = 60


def mirrors() -> list[Path]:
    """The variable lists folders as PATH does. A folder's own name may hold the separator."""
    listed = os.environ.get(MIRROR, "")
    names = [listed] if os.path.isdir(listed) else listed.split(os.pathsep)
    return [Path(name) for name in names if name]


def check_reachable(url: str) -> None:
    """Stop with one message, before many downloads would each fail with their own."""
    for folder in (folder for folder in mirrors() if not folder.is_dir()):
        raise InputError(f"{MIRROR} names '{folder}', which is not a folder. Correct or unset it.")
    if mirrors():
        return
    with _session(url) as session:
        session.head(url, timeout=_TIMEOUT_SECONDS)


def retrieve(url: str, sha256: str, target: Path) -> None:
    with atomic(target) as scratch:
        if places := [folder / unquote(urlsplit(url).path).lstrip("/") for folder in mirrors()]:
            origin = str(next(filter(Path.is_file, places), places[0]))
            if not Path(origin).is_file():
                raise InputError(
                    f"{origin} is not in the mirror. Add it, add its folder to {MIRROR} after a "
                    f"'{os.pathsep}', or unset that."
                )
            shutil.copyfile(origin, scratch)
        else:
            origin = url
            _download(url, scratch)
        if (found := sha256_of(scratch)) != sha256.lower():
            raise InputError(
                f"{origin}: its SHA-256 checksum is {found}, but the config expects {sha256}. The "
                "file has changed or is damaged. If the change is intended, update `sha256`."
            )


def _download(url: str, target: Path) -> None:
    with _session(url) as session, target.open("wb") as file:
        response = session.get(url, stream=True, timeout=_TIMEOUT_SECONDS)
        response.raise_for_status()
        file.writelines(response.iter_content(2**20))


@contextmanager
def _session(url: str) -> Iterator[Any]:
    """It retries a server that is busy or silent, and puts any failure into words."""
    import requests
    from urllib3 import Retry

    retry = Retry(
        total=_RETRIES,
        backoff_factor=1,
        status_forcelist=(408, 429, 500, 502, 503, 504),
        raise_on_status=False,
        retry_after_max=_LONGEST_WAIT_SECONDS,
    )
    try:
        with requests.Session() as session:
            for scheme in ("http://", "https://"):
                session.mount(scheme, requests.adapters.HTTPAdapter(max_retries=retry))
            yield session
    except requests.RequestException as error:
        raise _failure(url, error) from None


def _failure(url: str, error: Exception) -> InputError:
    import requests.exceptions as kinds

    host = urlsplit(url).netloc
    if isinstance(error, kinds.HTTPError):
        status = 0 if error.response is None else error.response.status_code
        remedy = "Try again later" if status in (408, 429) or status >= 500 else "Check `url`"
        return InputError(f"{url}: the server answered '{error}'. {remedy}.")
    if isinstance(error, kinds.SSLError):
        return InputError(
            f"{host}: its security certificate could not be verified. Check this computer's date. "
            "If your network inspects traffic, set REQUESTS_CA_BUNDLE to its certificate file."
        )
    if isinstance(error, kinds.ProxyError):
        return InputError(f"{host}: the proxy refused or did not answer. Check HTTPS_PROXY.")
    if isinstance(error, kinds.ChunkedEncodingError | kinds.ContentDecodingError):
        return InputError(f"{url}: the download was cut off. Try again later.")
    if isinstance(error, kinds.ReadTimeout) or "Read timed out" in str(error):
        return InputError(f"{url}: the server stopped answering. Try again later.")
    return _offline(url)


def _offline(url: str) -> InputError:
    address = urlsplit(url)
    return InputError(
        f"{address.netloc} cannot be reached, so the study's files cannot be downloaded. Connect "
        f"to the internet, or set {MIRROR} to a folder that holds each file at the path it has "
        f"below {address.scheme}://{address.netloc}/."
    )
