-- frontpanel rpcd: verbs as the methods of a ubus object, in the way that rpcd asks a plug-in.
local errors = require("frontpanel.support.errors")
local flat_json = require("frontpanel.support.flat_json")
local messages = require("frontpanel.support.messages")
local tables = require("frontpanel.support.tables")

local MOST_BYTES = 65536
-- rpcd takes an argument's type from a sample of it.
local TEXT, INTEGER = "", 32

-- Each is the verb of that name, with the names of its words in their order.
local METHODS = {
  line = { "row", "text", "align" },
  bar = { "row", "value", "max" },
  clear = { "row" },
  brightness = { "percent" },
  notify = { "text", "seconds" },
  key = { "name" },
  screen = {},
}
local SAMPLES = { text = TEXT, align = TEXT, name = TEXT }

---@return table
local function signatures()
  local found = {}
  for method, names in pairs(METHODS) do
    found[method] = {}
    for _, name in ipairs(names) do
      found[method][name] = SAMPLES[name] or INTEGER
    end
  end
  return found
end

---The words never pass through the reader of command lines, so none can become an option.
---@param method string
---@param verb frontpanel.Verb
---@param given table<string, string>
---@return string[]
local function words_for(method, verb, given)
  local words = {}
  -- uhttpd adds this to each call that it passes on.
  given.ubus_rpc_session = nil
  for i, name in ipairs(METHODS[method]) do
    words[i], given[name] = given[name], nil
    if not words[i] and verb.arguments[i]:find("%u") then
      errors.misuse("%s is missing; %s takes %s", name, method, table.concat(METHODS[method], ", "))
    end
  end
  if next(given) then
    local takes = METHODS[method][1] and table.concat(METHODS[method], ", ") or "none"
    errors.misuse("unknown argument %s; %s takes %s", messages.quote(next(given)), method, takes)
  end
  return words
end

---@return table stream which keeps what is written to it, in its list
local function recorder()
  local function write(self, ...)
    self[#self + 1] = table.concat({ ... })
    return self
  end
  return { write = write, flush = tostring }
end

---@param method string
---@param printed string
---@return table
local function answer_from(method, printed)
  if method == "brightness" then
    return { percent = tonumber(printed:match("^%d+") or "") }
  elseif method ~= "screen" then
    return {}
  end
  local rows = {}
  for row in printed:gmatch("([^\n]*)\n") do
    rows[#rows + 1] = row
  end
  return { rows = rows }
end

---@param method string
local function call(method)
  if not METHODS[method] then
    errors.misuse("%s", messages.unknown("method", method, tables.sorted_keys(METHODS)))
  end
  local text = io.stdin:read(MOST_BYTES + 1) or "{}"
  if #text > MOST_BYTES then
    errors.misuse("the arguments are over 64 KiB; shorten them")
  end
  local verb = require("frontpanel.cli.verbs." .. method)
  local words = words_for(method, verb, flat_json.read(text))
  verb.run({ name = method, verb = verb, words = words, options = {} })
end

---rpcd wants one object on standard output, and drops standard error and the exit status.
---@param method string
---@return table
local function answer(method)
  local stdout, stderr, printed, told = io.stdout, io.stderr, recorder(), recorder()
  -- luacheck: ignore 122
  io.stdout, io.stderr = printed, told
  local ok, raised, failure = pcall(errors.try, call, method)
  io.stdout, io.stderr = stdout, stderr
  if not ok or failure then
    return { error = messages.plain(failure and failure.message or errors.without_place(raised)) }
  end
  local warning = table.concat(told):match("^frontpanel: ([^\n]*)")
  return tables.merge(answer_from(method, table.concat(printed)), { warning = warning })
end

---@param command frontpanel.Command
local function run(command)
  local action, method = command.words[1], command.words[2]
  if action ~= (method and "call" or "list") then
    errors.misuse("rpcd takes list, or call METHOD with JSON on standard input")
  end
  io.stdout:write(flat_json.write(method and answer(method) or signatures()), "\n")
end

---@type frontpanel.Verb
return {
  arguments = { "ACTION", "method" },
  usage = "rpcd list|call [METHOD]",
  summary = "answer OpenWrt's rpcd, for ubus",
  example = "frontpanel rpcd list",
  offers = { "list call" },
  run = run,
}
