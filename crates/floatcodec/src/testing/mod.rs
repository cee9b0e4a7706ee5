//! The conformance kit: test cases for any converter, and a verdict on its answers.
