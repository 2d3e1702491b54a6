# What is inside Bun's executable, for NOTICES.txt and the bill of materials. The build fails if Bun's own list of
# licences names something that is missing here.
#
# name       As Bun's list has it.
# source     The project. Its licence file, or else the head of its source files, is where `copyright` was read.
# licences   SPDX identifiers. Where the project offers a choice, this is the one that we take.
# version    The key in Bun's `process.versions`, if it has one.
# debian     In place of `copyright`, for a project with many notices: the Debian package that lists them, and the
#            SHA-256 of its `copyright` file. The text is pinned rather than the package, which Debian replaces.

- name: boringssl
  source: https://boringssl.googlesource.com/boringssl
  licences: [Apache-2.0, OpenSSL, ISC, MIT]
  version: boringssl
  debian: { name: android-libboringssl, sha256: 85b3073149f23babcc713d9a1429090d1d22b19ca8e735f1c94342f0c1d8078b }

- name: brotli
  source: https://github.com/google/brotli
  licences: [MIT]
  debian: { name: libbrotli1, sha256: 24a64e5bb83d0960d1835696a1e23c0896ad6055b0ca47c66ab0eb9a766324b1 }

- name: c-ares
  source: https://github.com/c-ares/c-ares
  licences: [MIT]
  version: ares
  debian: { name: libc-ares2, sha256: a7bb031e8e32d65f76e35ba7a8801a5eae1369b5fd2eded44abe67ef13359a6d }

- name: libarchive
  source: https://github.com/libarchive/libarchive
  licences: [BSD-2-Clause]
  version: libarchive
  debian: { name: libarchive13, sha256: 110589f39b975d51836677b1501933f9e14925aa8ea7e33db6ee6a5c164aeeb5 }

- name: libdeflate
  source: https://github.com/ebiggers/libdeflate
  licences: [MIT]
  version: libdeflate
  debian: { name: libdeflate0, sha256: 06b1e73b344fa5ad4c24a79547dd787623f3d118d681d6c9bd3fdc10a7070381 }

- name: libicu
  source: https://github.com/unicode-org/icu
  licences: [Unicode-3.0]
  version: icu
  debian: { name: libicu72, sha256: 5bbff5f646ce750ac0a347e7f91793279b7422a1119820b5f75d98879c201c68 }

- name: libjpeg-turbo
  source: https://github.com/libjpeg-turbo/libjpeg-turbo
  licences: [BSD-3-Clause, IJG, Zlib]
  debian: { name: libjpeg62-turbo, sha256: 3821184e23385bf2cdc01f56bd999b34036fc3aa03d5135d41680374eb81bf8a }
  note: This software is based in part on the work of the Independent JPEG Group.

- name: libuv
  source: https://github.com/libuv/libuv
  licences: [MIT]
  version: uv
  debian: { name: libuv1, sha256: 0272d95e62eb096d3ed3f5b8d8e450b48514e04cccf89ec7cf39e7ba5e86fee6 }

- name: libwebp
  source: https://github.com/webmproject/libwebp
  licences: [BSD-3-Clause]
  debian: { name: libwebp7, sha256: 01eb328708a9454061dd13931b19135e1c2c6251a7e6a6d0efc4b9bc436109c7 }

- name: mimalloc
  source: https://github.com/microsoft/mimalloc
  licences: [MIT]
  version: mimalloc
  debian: { name: libmimalloc2.0, sha256: 21cca1d499681c275dd5ca807c78d2cbc7abbf2a9905b2f217cdebb6d2e8b69c }

- name: zstd
  source: https://github.com/facebook/zstd
  licences: [BSD-3-Clause]
  version: zstd
  debian: { name: libzstd1, sha256: 35e85e8e9bbb71492c5f5dddf39ed65b68775a02ad8d710c25d097b497f06c49 }

- name: HdrHistogram_c
  source: https://github.com/HdrHistogram/HdrHistogram_c
  licences: [BSD-2-Clause]
  copyright: |
    Copyright (c) 2012, 2013, 2014 Gil Tene
    Copyright (c) 2014 Michael Barker
    Copyright (c) 2014 Matt Warren
    Copyright (c) 2015 Philip Orwig

- name: highway
  source: https://github.com/google/highway
  licences: [Apache-2.0]
  copyright: Copyright 2020 Google LLC

- name: libbase64
  source: https://github.com/aklomp/base64
  licences: [BSD-2-Clause]
  copyright: |
    Copyright (c) 2005-2007, Nick Galbreath
    Copyright (c) 2015-2018, Wojciech Muła
    Copyright (c) 2016-2017, Matthieu Darbois
    Copyright (c) 2013-2022, Alfred Klomp
    All rights reserved.

- name: libspng
  source: https://github.com/randy408/libspng
  licences: [BSD-2-Clause, libpng-2.0]
  copyright: |
    Copyright (c) 2018-2023, Randy <randy408@protonmail.com>
    All rights reserved.
    Parts are derived from libpng:
    Copyright (c) 1995-2019 The PNG Reference Library Authors.
    Copyright (c) 2018-2019 Cosmin Truta.
    Copyright (c) 2000-2002, 2004, 2006-2018 Glenn Randers-Pehrson.
    Copyright (c) 1996-1997 Andreas Dilger.
    Copyright (c) 1995-1996 Guy Eric Schalnat, Group 42, Inc.
    Copyright (c) 2018 Cosmin Truta
    Copyright (c) 2016-2017 Glenn Randers-Pehrson
    Copyright (c) 2014,2016 Glenn Randers-Pehrson
    Copyright (c) 2018-2019 Cosmin Truta
    Copyright (c) 2017-2018 Arm Holdings. All rights reserved.

- name: llhttp
  source: https://github.com/nodejs/llhttp
  licences: [MIT]
  version: llhttp
  copyright: Copyright © 2018 Fedor Indutny

- name: lol-html
  source: https://github.com/cloudflare/lol-html
  licences: [BSD-3-Clause]
  version: lolhtml
  copyright: |
    Copyright (C) 2019, Cloudflare, Inc.
    All rights reserved.

- name: ls-hpack
  source: https://github.com/litespeedtech/ls-hpack
  licences: [MIT, BSD-2-Clause]
  version: lshpack
  copyright: |
    Copyright (c) 2018 - 2023 LiteSpeed Technologies Inc
    It includes xxHash:
    Copyright (C) 2012-2014, Yann Collet.

- name: ls-qpack
  source: https://github.com/litespeedtech/ls-qpack
  licences: [MIT]
  copyright: Copyright (c) 2018 - 2026 LiteSpeed Technologies Inc

- name: lsquic
  source: https://github.com/litespeedtech/lsquic
  licences: [MIT, BSD-3-Clause]
  copyright: |
    Copyright (c) 2017 - 2026 LiteSpeed Technologies Inc
    Parts are based on proto-quic:
    Copyright 2015 The Chromium Authors. All rights reserved.

- name: picohttpparser
  source: https://github.com/h2o/picohttpparser
  licences: [MIT]
  version: picohttpparser
  copyright: Copyright (c) 2009-2014 Kazuho Oku, Tokuhiro Matsuno, Daisuke Murase, Shigeo Mitsunari

- name: simdutf
  source: https://github.com/simdutf/simdutf
  licences: [Apache-2.0]
  copyright: Copyright 2021 The simdutf authors

- name: sqlite
  source: https://sqlite.org
  licences: [blessing]
  version: sqlite

- name: Tigerbeetle
  source: https://github.com/tigerbeetle/tigerbeetle
  licences: [Apache-2.0]

- name: tinycc
  source: https://github.com/TinyCC/tinycc
  licences: [LGPL-2.1-or-later]
  version: tinycc
  copyright: Copyright (c) 2001-2004 Fabrice Bellard

- name: uSockets
  source: https://github.com/uNetworking/uSockets
  licences: [Apache-2.0]
  version: usockets
  copyright: Authored by Alex Hultman, 2018-2021.

- name: uWebsockets
  source: https://github.com/uNetworking/uWebSockets
  licences: [Apache-2.0]
  version: uwebsockets
  copyright: Authored by Alex Hultman, 2018-2020.

- name: zlib-ng
  source: https://github.com/zlib-ng/zlib-ng
  licences: [Zlib]
  version: zlib
  copyright: (C) 1995-2024 Jean-loup Gailly and Mark Adler

- name: esbuild
  source: https://github.com/evanw/esbuild
  licences: [MIT]
  copyright: Copyright (c) 2020 Evan Wallace

- name: Lightning CSS
  source: https://github.com/parcel-bundler/lightningcss
  licences: [MPL-2.0]

- name: Servo
  source: https://github.com/servo/servo
  licences: [MPL-2.0]

- name: Node.js
  source: https://github.com/nodejs/node
  licences: [MIT]
  copyright: |
    Copyright Node.js contributors. All rights reserved.
    Copyright Joyent, Inc. and other Node contributors. All rights reserved.

- name: acorn
  source: https://github.com/acornjs/acorn
  licences: [MIT]
  copyright: Copyright (C) 2012-2022 by various contributors (see AUTHORS)

- name: acorn-walk
  source: https://github.com/acornjs/acorn
  licences: [MIT]
  copyright: Copyright (C) 2012-2020 by various contributors (see AUTHORS)

- name: assert
  source: https://github.com/browserify/commonjs-assert
  licences: [MIT]
  copyright: Copyright Joyent, Inc. and other Node contributors. All rights reserved.

- name: browserify-zlib
  source: https://github.com/browserify/browserify-zlib
  licences: [MIT]
  copyright: |
    Copyright (c) 2014-2015 Devon Govett <devongovett@gmail.com>
    Copyright Node.js contributors. All rights reserved.
    Copyright Joyent, Inc. and other Node contributors. All rights reserved.

- name: buffer
  source: https://github.com/feross/buffer
  licences: [MIT]
  copyright: |
    Copyright (c) Feross Aboukhadijeh, and other contributors.
    Copyright Node.js contributors. All rights reserved.

- name: constants-browserify
  source: https://github.com/juliangruber/constants-browserify
  licences: [MIT]
  copyright: Copyright (c) 2013 Julian Gruber <julian@juliangruber.com>

- name: crypto-browserify
  source: https://github.com/browserify/crypto-browserify
  licences: [MIT]
  copyright: Copyright (c) 2013 Dominic Tarr

- name: domain-browser
  source: https://github.com/bevry/domain-browser
  licences: [MIT]
  copyright: Copyright © 2013+ Bevry Pty Ltd

- name: events
  source: https://github.com/browserify/events
  licences: [MIT]
  copyright: Copyright Joyent, Inc. and other Node contributors.

- name: https-browserify
  source: https://github.com/substack/https-browserify
  licences: [MIT]
  copyright: Copyright (c) James Halliday

- name: os-browserify
  source: https://github.com/CoderPuppy/os-browserify
  licences: [MIT]
  copyright: Copyright (c) 2017 CoderPuppy

- name: path-browserify
  source: https://github.com/browserify/path-browserify
  licences: [MIT]
  copyright: Copyright (c) 2013 James Halliday

- name: process
  source: https://github.com/defunctzombie/node-process
  licences: [MIT]
  copyright: Copyright (c) 2013 Roman Shtylman <shtylman@gmail.com>

- name: punycode
  source: https://github.com/mathiasbynens/punycode.js
  licences: [MIT]
  copyright: Copyright Mathias Bynens <https://mathiasbynens.be/>

- name: querystring-es3
  source: https://github.com/SpainTrain/querystring-es3
  licences: [MIT]
  copyright: |
    Copyright 2012 Irakli Gozalishvili. All rights reserved.
    Copyright Node.js contributors. All rights reserved.

- name: stream-browserify
  source: https://github.com/browserify/stream-browserify
  licences: [MIT]
  copyright: Copyright (c) James Halliday

- name: stream-http
  source: https://github.com/jhiesey/stream-http
  licences: [MIT]
  copyright: Copyright (c) 2015 John Hiesey

- name: string_decoder
  source: https://github.com/nodejs/string_decoder
  licences: [MIT]
  copyright: |
    Copyright Node.js contributors. All rights reserved.
    Copyright Joyent, Inc. and other Node contributors. All rights reserved.

- name: timers-browserify
  source: https://github.com/browserify/timers-browserify
  licences: [MIT]
  copyright: Copyright © 2012 J. Ryan Stinnett <jryans@gmail.com>

- name: tty-browserify
  source: https://github.com/browserify/tty-browserify
  licences: [MIT]
  note: Its licence file has no copyright notice.

- name: url
  source: https://github.com/defunctzombie/node-url
  licences: [MIT]
  copyright: Copyright 2014 Joyent, Inc. and other Node contributors.

- name: util
  source: https://github.com/browserify/node-util
  licences: [MIT]
  copyright: Copyright Joyent, Inc. and other Node contributors. All rights reserved.

- name: vm-browserify
  source: https://github.com/browserify/vm-browserify
  licences: [MIT]
  note: Its licence file has no copyright notice.

# From the heads of the files of JavaScriptCore, WTF and bmalloc in WebKitGTK 2.50.6, with each holder's years joined.
- name: WebKit
  source: https://github.com/oven-sh/WebKit
  licences: [LGPL-2.0-or-later, LGPL-2.1-or-later, BSD-2-Clause, BSD-3-Clause, MIT]
  version: webkit
  note: Each source file says which of these licences it is under. Bun's notice says how to link with a changed copy.
  copyright: |
    Copyright (C) 2010 &yet, LLC
    Copyright (C) 2009 Acision BV
    Copyright (C) 2006 Alexey Proskuryakov
    Copyright (C) 2019-2020 Alexey Shvayka
    Copyright (C) 2007-2008 Alp Toker
    Copyright (C) 2013 Andrew Bortz
    Copyright (C) 2006 Andrew Wellington
    Copyright (C) 2015-2018 Andrzej Krzemienski
    Copyright (C) 2015-2018 Andy VanWagoner
    Copyright (C) 2002-2025 Apple Inc.
    Copyright (C) 2014-2017 Apple Inc. and the Swift project authors
    Copyright (C) 2021 Atharva Nimbalkar
    Copyright (C) 2011 Benjamin Poulain
    Copyright (C) 2006 Bjoern Graf
    Copyright (C) 2015 Brandon Rowlett
    Copyright (C) 2017 Caio Lima
    Copyright (C) 2016 Caitlin Potter
    Copyright (C) 2007-2008 Cameron Zwarich
    Copyright (C) 2015 Canon Inc.
    Copyright (C) 2023 Chi-Wei Chu
    Copyright (C) 2020 Christopher Moore
    Copyright (C) 2008 Collabora Ltd.
    Copyright (C) 2008 Damien Miller
    Copyright (C) 2019-2024 Daniil Goncharov
    Copyright (C) 2008 David Levin
    Copyright (C) 1996 David Mazieres
    Copyright (C) 2000-2001 Dawit Alemayehu
    Copyright (C) 2012-2014 Deepmind Technologies (Koray Kavukcuoglu)
    Copyright (C) 2023-2024 Devin Rousso
    Copyright (C) 2015 Dominic Szablewski
    Copyright (C) 2021 Décio Luiz Gazzoni Filho
    Copyright (C) 2015 Edouard Alligand and Joel Falcou
    Copyright (C) 2015 Electronic Arts Inc.
    Copyright (C) 2007 Eric Seidel
    Copyright (C) 2017-2021 Evan Nemerson
    Copyright (C) 2016 Facebook Inc (Adam Paszke)
    Copyright (C) 2014 Facebook Inc (Soumith Chintala)
    Copyright (C) 2017 Facebook Inc.
    Copyright (C) 2014-2021 Florian Bernd
    Copyright (C) 2011 Gabor Loki
    Copyright (C) 2017 Georgia Institute of Technology
    Copyright (C) 2005-2018 Google Inc.
    Copyright (C) 2019 Google LLC
    Copyright (C) 2009 Gustavo Noronha Silva
    Copyright (C) 1999-2004 Harri Porten
    Copyright (C) 2017 Hasindu Gamaarachchi
    Copyright (C) 2020 Hidayat Khan
    Copyright (C) 2025 Ian Grunert
    Copyright (C) 2011-2014 Idiap Research Institute (Ronan Collobert)
    Copyright (C) 2011-2025 Igalia S.L.
    Copyright (C) 2011 Intel Corporation
    Copyright (C) 2022 Jarred Sumner
    Copyright (C) 2018 Jeff Daily
    Copyright (C) 2009 Jian Li
    Copyright (C) 2014-2021 Joel Höner
    Copyright (C) 2015-2017 John W. Ratcliff
    Copyright (C) 2015 Jordan Harband
    Copyright (C) 2023 Ju-Hung Li
    Copyright (C) 2000-2017 Julian Seward
    Copyright (C) 2007 Justin Haygood
    Copyright (C) 2025 Keita Nonaka
    Copyright (C) 2008 Kelvin W Sherlock
    Copyright (C) 2015 Ken Fast
    Copyright (C) 2016 Konstantin Tokavev
    Copyright (C) 1999-2006 Lars Knoll
    Copyright (C) 2022 Leaning Technologies Inc.
    Copyright (C) 2022 Leonardo Taccari
    Copyright (C) 2006-2007 Maks Orlovich
    Copyright (C) 2012 Mathias Bynens
    Copyright (C) 2008 Matt Lilek
    Copyright (C) 2018 mce sys Ltd.
    Copyright (C) 2019-2020 Metrological Group B.V.
    Copyright (C) 2015-2017 Michael Park
    Copyright (C) 2023 Michael R. Crusoe
    Copyright (C) 2019 Microsoft Corporation
    Copyright (C) 2010 Motorola Mobility Inc.
    Copyright (C) 2017 Mozilla Foundation
    Copyright (C) 2011-2012 NEC Laboratories America (Koray Kavukcuoglu)
    Copyright (C) 2006-2010 NEC Laboratories America (Ronan Collobert, Leon Bottou and others)
    Copyright (C) 2010-2013 Nokia Corporation and/or its subsidiary(-ies)
    Copyright (C) 2011-2013 NYU (Clement Farabet)
    Copyright (C) 2016-2019 Oleksandr Skachkov
    Copyright (C) 2019 Oracle and/or its affiliates
    Copyright (C) 2010-2014 Patrick Gansterer
    Copyright (C) 2001-2003 Peter Kelly
    Copyright (C) 2010-2011 Peter Varga, University of Szeged
    Copyright (C) 2015-2024 Radford M. Neal
    Copyright (C) 2014 Raspberry Pi Foundation
    Copyright (C) 2021 Red Hat Inc.
    Copyright (C) 2010 Renata Hodovan
    Copyright (C) 2009-2012 Research In Motion Limited
    Copyright (C) 2014 Saam Barati
    Copyright (C) 2013 Samsung Electronics
    Copyright (C) 2006-2025 Samuel Weinig
    Copyright (C) 2020 Sean Maher
    Copyright (C) 2017-2024 Sony Interactive Entertainment Inc.
    Copyright (C) 2024-2025 Sosuke Suzuki
    Copyright (C) 2015-2016 Sukolsak Sakshuwong
    Copyright (C) 1993-2004 Sun Microsystems Inc.
    Copyright (C) 2024-2025 Tetsuharu Ohzeki
    Copyright (C) 2017-2020 The Abseil Authors
    Copyright (C) 2017 The bytecount Developers
    Copyright (C) 2011-2024 The Chromium Authors
    Copyright (C) 2014 the Dart project authors
    Copyright (C) 2021 The fast_float authors
    Copyright (C) 2009 The Go Authors
    Copyright (C) 2018 The Rust Project Developers
    Copyright (C) 2006-2019 the V8 project authors
    Copyright (C) 2010 Torch Mobile (Beijing) Co. Ltd.
    Copyright (C) 2007-2009 Torch Mobile Inc.
    Copyright (C) 2003-2014 University of Illinois at Urbana-Champaign
    Copyright (C) 2010-2012 University of Szeged
    Copyright (C) 2014 University of Washington
    Copyright (C) 2023 Yi-Yen Chung
    Copyright (C) 2023 Yung-Cheng Su
    Copyright (C) 2015-2023 Yusuke Suzuki
    Copyright (C) 2021 Zhi An Ng
    Copyright (C) 2010 Zoltan Herczeg
