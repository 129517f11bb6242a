# SPDX-License-Identifier: GPL-2.0
"""Judge a suite by its TAP output."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

RESULT = re.compile(r"( *)(ok|not ok)\b *(\d*)")
PLAN = re.compile(r"( *)1\.\.(\d+)")
DIRECTIVE = re.compile(r"# *(SKIP|TODO)\b", re.IGNORECASE)


@dataclass
class Verdict:
    passed: int = 0
    failures: list[str] = field(default_factory=list)


def judge(lines: Iterable[str], case_indent: int = 0) -> Verdict:
    """Count the results that are indented by case_indent; KUnit nests its cases in suites."""
    verdict = Verdict()
    plans: list[int] = []
    results = 0
    failed_at = 0

    for line in lines:
        if line.startswith("Bail out!"):
            verdict.failures.append(line)
        elif (plan := PLAN.match(line)) and not plan[1]:
            plans.append(int(plan[2]))
        elif result := RESULT.match(line):
            indent = len(result[1])
            if result[2] != "ok" or DIRECTIVE.search(line):
                # A parent that fails because its child did is not a second failure.
                if indent >= failed_at:
                    verdict.failures.append(line.strip())
                failed_at = indent
            elif indent == case_indent:
                verdict.passed += 1
            if not indent:
                results += 1
                if result[3] and int(result[3]) != results:
                    verdict.failures.append(f"result {results} is numbered {result[3]}")
                    results = int(result[3])

    if len(plans) != 1:
        verdict.failures.append(f"expected one plan (1..N), found {len(plans)}")
    elif plans[0] != results or not results:
        verdict.failures.append(f"planned {plans[0]} tests and ran {results}")
    return verdict
