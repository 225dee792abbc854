-- The verbs that open a session in an app, and those with which its client keeps it up.
local arguments = require("frontpanel.service.arguments")
local errors = require("frontpanel.support.errors")
local message = require("frontpanel.service.message")
local sessions = require("frontpanel.service.sessions")
local tables = require("frontpanel.support.tables")

-- Seconds. A bar or a view is opened again by a client that was only slow, but a question is lost.
local SHORT_LEASE, LONG_LEASE = 2, message.LEASE

local NO_ANSWER = { "none" }

---@param app frontpanel.App
---@param put fun(): string? waits for the answer
---@return frontpanel.Session
local function question(app, put)
  local session = { lease = LONG_LEASE }
  session.work = app._guard:start(nil, put, function(ok, answer)
    session.outcome = ok and answer and { "answer", answer } or NO_ANSWER
  end)
  return session
end

---@type table<string, fun(app: frontpanel.App, words: string[]): frontpanel.Session>
local OPENERS = {}

function OPENERS.confirm(app, words)
  return question(app, function()
    return app:confirm(words[1] or "") and "" or nil
  end)
end

function OPENERS.choose(app, words)
  local title = table.remove(words, 1) or ""
  return question(app, function()
    local _, index = app:choose(title, words)
    return index and tostring(index)
  end)
end

function OPENERS.ask(app, words)
  local asking = require("frontpanel.service.asking")
  local item = asking.item(words)
  return question(app, function()
    return asking.spell(app:ask(item))
  end)
end

function OPENERS.progress(app, words)
  local session = { lease = SHORT_LEASE }
  local function follow(progress)
    function session.tell(percent)
      progress(arguments.number("PERCENT", percent) / 100)
    end
    require("frontpanel.app.tasks").wait(function() end)
  end
  session.work = app:task(function()
    app:busy(words[1] or "", follow)
  end)
  return session
end

OPENERS["wait-key"] = function(app, words)
  local seconds = words[1] and arguments.seconds(words[1])
  local session = { lease = LONG_LEASE, work = {} }
  local waits, timer = require("frontpanel.service.key_waits")(app), nil
  local function finish(outcome)
    session.outcome = outcome
    session.work:cancel()
  end
  local function take(event)
    if type(event) == "number" then
      event = event > 0 and "down" or "up"
    end
    finish({ "answer", event })
  end
  function session.work.cancel()
    for place = #waits, 1, -1 do
      if waits[place] == take then
        table.remove(waits, place)
      end
    end
    if timer then
      timer:cancel()
    end
  end
  table.insert(waits, take)
  timer = seconds and app:after(seconds, function()
    finish(NO_ANSWER)
  end)
  return session
end

function OPENERS.attach(app)
  local picture, sent = require("frontpanel.service.picture"), nil
  local function look()
    local before = sent
    sent = picture.take(app.display)
    return sent ~= before and sent or nil
  end
  return { lease = SHORT_LEASE, is_onlooker = true, look = look }
end

---@param app frontpanel.App
---@param verb string
---@param words string[]
---@return string[] answer the session's name, and the names of the app's own keys
local function open(app, verb, words)
  local name = sessions.of(app):add(function()
    return OPENERS[verb](app, words)
  end)
  local own_keys = require("frontpanel.options.app_options").key_names(app._settings)
  return { "done", name, table.concat(tables.sorted_keys(own_keys), " ") }
end

---@param app frontpanel.App
---@param verb string
---@param words string[]
---@param reply frontpanel.Reply
---@return string[]? answer nil if it comes later
return function(app, verb, words, reply)
  if OPENERS[verb] then
    return open(app, verb, words)
  end
  local session = sessions.of(app):hear_from(words[1])
  if not session then
    return { "done", "gone" }
  elseif verb == "await" then
    session.reply = reply
    return nil
  elseif verb == "end" then
    sessions.of(app):remove(words[1])
  elseif not session.tell then
    errors.misuse("only a progress bar can be told anything")
  elseif words[2] then
    session.tell(words[2])
  end
  return { "done", "waiting" }
end
