"""The `yearclass` command."""

import argparse
import os
import sys
from collections.abc import Callable
from dataclasses import fields
from pathlib import Path
from typing import TYPE_CHECKING

from yearclass import __version__
from yearclass.commands.archive import write_archive
from yearclass.commands.read import add_selectors, print_file
from yearclass.commands.starter import write_starter
from yearclass.errors import InputError
from yearclass.study.launch import CONFIG_NAME, workflow_command
from yearclass.study.schema import methods
from yearclass.study.single_step import run_step

if TYPE_CHECKING:
    from yearclass.io.assessments.contents import Facts


def _whole(least: int, most: int) -> Callable[[str], int]:
    def checked(text: str) -> int:
        if not (text.isdecimal() and least <= int(text) <= most):
            raise argparse.ArgumentTypeError(f"give a whole number from {least} to {most}")
        return int(text)

    return checked


def _facts(arguments: argparse.Namespace) -> "Facts":
    from yearclass.io.assessments.contents import Facts

    return Facts(**{own.name: getattr(arguments, own.name, None) for own in fields(Facts)})


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="yearclass", description="At which life stage is year-class strength set, and by what?"
    )
    parser.add_argument("--version", action="version", version=f"yearclass {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    init = commands.add_parser("init", help="write a starter study, or one from an assessment")
    init.add_argument("folder", type=Path, nargs="?", metavar="DIR")
    init.add_argument(
        "--method", action="append", choices=methods(), help="only this method; may be repeated"
    )
    init.add_argument(
        "--from",
        dest="source",
        type=Path,
        nargs="+",
        action="extend",
        metavar="PATH",
        help="in place of templates: assessments, each by its folder or one of its files; a folder "
        "of them; or a table of many stocks",
    )
    update = commands.add_parser("update", help="take a new assessment into this folder's study")
    update.add_argument("source", type=Path, metavar="PATH", help="its folder, or one of its files")
    for own in (init, update):
        own.add_argument("--results", type=Path, metavar="FILE", help="the assessment's summary")
        own.add_argument(
            "--use",
            type=Path,
            action="append",
            default=[],
            metavar="FILE",
            help="the one to take, where several files could be the same thing; may be repeated",
        )
        own.add_argument("--recruit-age", type=_whole(0, 50), metavar="AGE", help="of the recruits")
        own.add_argument(
            "--assessment-year",
            type=_whole(1000, 2999),
            metavar="YEAR",
            help="in which the group meets, and the advice begins",
        )
        own.add_argument("--unit", help="of the recruits, such as thousands")
        own.add_argument(
            "--offset", type=_whole(0, 2), help="1 for autumn spawners aged by winter rings"
        )
    init.add_argument("--name", help="of the stock")
    update.add_argument("--stock", help="which of the study's stocks it is of")
    update.add_argument(
        "--force", action="store_true", help="take it in, though it looks like another stock's"
    )
    commands.add_parser("run", help="run the study in this folder; any arguments go to Snakemake")
    step = commands.add_parser("step", help="run one step in this process, as a debugger needs")
    step.add_argument("rule", metavar="RULE", help="as a dry run names it, such as NAME__fit")
    step.add_argument("--configfile", default=CONFIG_NAME, help="the study, if not config.yaml")
    archive = commands.add_parser(
        "archive", help="pack the study so that a reviewer can rebuild it"
    )
    archive.add_argument("file", type=Path, metavar="FILE.zip")
    archive.add_argument("--configfile", default=CONFIG_NAME, help="the study, if not config.yaml")
    read = commands.add_parser("read", help="print a data file as it is understood, as plain CSV")
    read.add_argument("file", metavar="FILE")
    add_selectors(read)
    return parser


def _init(arguments: argparse.Namespace) -> None:
    folder, sources = arguments.folder, arguments.source or []
    if not folder and len(sources) == 2:  # `init --from PATH DIR`
        folder = sources.pop()
    if not folder:
        raise InputError("Name the study's folder first, as in `yearclass init DIR`.")
    if sources:
        from yearclass.commands.from_assessment import start_study

        chosen = arguments.method, arguments.use, arguments.results, _facts(arguments)
        print(*start_study(folder, sources, *chosen), sep="\n")
        print(f"Wrote a study. In {folder}, run `yearclass run`.")
    else:
        write_starter(folder, arguments.method or methods())
        print(f"Wrote a starter study. In {folder}, run `yearclass run`.")


def main() -> int:
    try:
        if sys.argv[1:2] == ["run"]:
            command = workflow_command(sys.argv[2:])
            os.execv(command[0], command)
        arguments = _parser().parse_args()
        if arguments.command == "read":
            print_file(arguments)
        elif arguments.command == "step":
            run_step(arguments.rule, arguments.configfile)
        elif arguments.command == "archive":
            write_archive(arguments.file, Path(arguments.configfile))
            print(f"Wrote {arguments.file}.")
        elif arguments.command == "update":
            # Imported here, because NumPy would slow the other commands' start.
            from yearclass.commands.update import update

            files = arguments.source, arguments.use, arguments.results
            print(*update(*files, _facts(arguments), arguments.stock, arguments.force), sep="\n")
        else:
            _init(arguments)
    except InputError as error:
        print(f"Error: {error}", file=sys.stderr)
        return 1
    except BrokenPipeError:
        # The reader, such as `head`, has had enough. Python would complain again at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except MemoryError:
        print("Error: Memory ran out. Use a smaller file, or more memory.", file=sys.stderr)
        return 1
    return 0
