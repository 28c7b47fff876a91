const express = require('express');
const users = require('./routes/users');

const app = express();
const answer = (name) => (req, res) => res.end(name);

app.all('/{*path}', (req, res, next) => {
  res.setHeader('Cache-Control', 'no-store');
  next();
});

app.use('/users', users);
app.use('/shops/:shop/orders', require('./routes/orders'));

app.get('/files/*path', answer('file'));
app.get('/files/:name.zip', answer('archive')); // conflict: /files/a.zip
app.put('/files/:name.zip', answer('upload'));

app.get('/about', answer('about'));
app.get('/About/', answer('old about')); // conflict: /about

app.get('/reports/:year', (req, res, next) => (/^\d+$/.test(req.params.year) ? res.end('year') : next()));
app.get('/reports/latest', answer('latest report'));

if (process.env.MAINTENANCE) app.get('/status', answer('down'));
app.get('/status', answer('up'));

const admin = express();
admin.get('/about', answer('about the console'));

module.exports = app;
