"""Jupyter's own test suite for kernels, given samples of ECL."""

import unittest

import jupyter_kernel_test


class EclKernelTests(jupyter_kernel_test.KernelTests):
    kernel_name = "ecl"
    language_name = "ecl"
    file_extension = ".ecl"

    code_stderr = "ASSERT(RANDOM() < 0, 'negative');"
    code_generate_error = "FAIL('on purpose');"
    code_execute_result = [
        {"code": "6 * 7", "mime": "text/plain"},
        {"code": "DATASET([{1}], {INTEGER n})", "mime": "text/html"},
    ]

    code_display_data = [{"code": "%help", "mime": "text/html"}]

    completion_samples = [{"text": "DENORM", "matches": {"DENORMALIZE"}}, {"text": "%res", "matches": {"%reset"}}]
    code_inspect_sample = "SORT"

    complete_code_samples = ["x := 1;", "OUTPUT(1)"]
    incomplete_code_samples = ["r := RECORD", "OUTPUT(1,", "/* a comment"]
    invalid_code_samples = ["OUTPUT(1));"]

    code_history_pattern = "6 ? 7*"
    supported_history_operations = ("tail", "range", "search")


if __name__ == "__main__":
    unittest.main()
