std = "min"
max_line_length = 120
include_files = { "**/*.lua", "lua/bin/*", "rockspec/*" }
exclude_files = { "build" }
files["spec/**/*_spec.lua"] = { std = "+busted" }
files["tools"] = { std = "lua54" }
files["types"] = { unused_args = false, ignore = { "241" } }
files["rockspec"] = { std = "+rockspec" }
