core_sources += files(
  'basic_text.c', 'contents.c', 'detect.c', 'flow.c', 'hex_listing.c', 'intel_hex.c', 'kinds.c',
  'metadata.c', 'png.c', 'program.c', 'quantise.c', 'render.c', 'sha1.c', 'snapshot.c', 'source.c',
  'st2.c', 'web_colour.c', 'zip.c',
)
core_dependencies += [
  dependency('libcjson'), dependency('libmd'), dependency('libpng'), dependency('libzip'),
]

# No public call leads to these, so libcosmac does without their libraries.
app_sources += files('cassette.c', 'gif.c', 'slicer.c', 'wav.c')
app_dependencies += [dependency('cgif'), dependency('sndfile')]
