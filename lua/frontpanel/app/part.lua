-- An app is made of parts, each with its own state. A part is made when it is first asked for.

---Gives the function that finds an app's own instance of a part.
---@param make fun(app: frontpanel.App): table
---@return function
return function(make)
  return function(app)
    local found = app._parts[make]
    if not found then
      found = make(app)
      app._parts[make] = found
    end
    return found
  end
end
