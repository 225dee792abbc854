-- The files of a first app.
local app_options = require("frontpanel.options.app_options")
local editor = require("frontpanel.cli.first_app.editor")
local program = require("frontpanel.cli.first_app.program")
local tables = require("frontpanel.support.tables")
local vocabulary = require("frontpanel.options.vocabulary")

---@return string
local function option_fields()
  local fields = {}
  for i, name in ipairs(tables.sorted_keys(tables.merge(vocabulary.READERS, app_options.READERS))) do
    fields[i] = ("---@field %s? any"):format(name)
  end
  return table.concat(fields, "\n")
end

---@return table<string, string> contents by their paths in the app's folder
return function()
  return {
    ["app.lua"] = program.APP,
    ["spec/app_spec.lua"] = program.SPEC,
    [".luarc.json"] = editor.SETTINGS:format(_VERSION),
    ["types/display.lua"] = editor.DISPLAY:format(option_fields()),
    ["types/ui.lua"] = editor.UI,
    ["types/testing.lua"] = editor.TESTING,
  }
end
