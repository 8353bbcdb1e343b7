"""Pinned public files, from their address or from a local mirror."""

import hashlib
import os
import shutil
from pathlib import Path
from urllib.parse import unquote, urlsplit

from yearclass.errors import InputError
from yearclass.io.atomic import atomic

MIRROR = "YEARCLASS_MIRROR"
_RETRIES = 2
_TIMEOUT_SECONDS = 30


def sha256_of(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def check_reachable(url: str) -> None:
    """Stop with one message, before many downloads would each fail with their own."""
    if mirror := os.environ.get(MIRROR):
        if not Path(mirror).is_dir():
            raise InputError(f"{MIRROR} is '{mirror}', which is not a folder. Correct or unset it.")
        return
    import requests

    for retries_left in range(_RETRIES, -1, -1):
        try:
            requests.head(url, timeout=_TIMEOUT_SECONDS)
            return
        except requests.RequestException:
            if not retries_left:
                raise _offline(url) from None


def retrieve(url: str, sha256: str, target: Path) -> None:
    with atomic(target) as scratch:
        if mirror := os.environ.get(MIRROR):
            origin = str(Path(mirror) / unquote(urlsplit(url).path).lstrip("/"))
            if not Path(origin).is_file():
                raise InputError(f"{origin} is not in the mirror. Add it, or unset {MIRROR}.")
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
    import pooch
    import requests

    files = pooch.create(
        target.parent, "", registry={target.name: None}, urls={target.name: url},
        retry_if_failed=_RETRIES,
    )  # fmt: skip
    try:
        files.fetch(target.name, downloader=pooch.HTTPDownloader(timeout=_TIMEOUT_SECONDS))
    except requests.HTTPError as error:
        raise InputError(f"{url}: the server answered '{error}'. Check `url`.") from None
    except requests.RequestException:
        raise _offline(url) from None


def _offline(url: str) -> InputError:
    address = urlsplit(url)
    return InputError(
        f"{address.netloc} cannot be reached, so the study's files cannot be downloaded. Connect "
        f"to the internet, or set {MIRROR} to a folder that holds each file at the path it has "
        f"below {address.scheme}://{address.netloc}/."
    )
