#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# rfidctl encode and decode against the npm package epc-tds, on seeded identities.

exec node tests/interop/epc-tds.js
