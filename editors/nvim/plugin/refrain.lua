vim.api.nvim_create_user_command('Refrain', function(call)
  require('refrain.command').run(call)
end, {
  nargs = '+',
  bang = true,
  range = true,
  desc = 'Find text, and list, compare or count repeats',
  complete = function(lead, line, column)
    return require('refrain.command').complete(lead, line:sub(1, column))
  end,
})
