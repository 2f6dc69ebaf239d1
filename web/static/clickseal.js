// Sends retailer_click from the page, with what only the page knows. It never throws, waits or
// changes where the browser goes. The service sends an event of the same name when it has GA4
// credentials: pass {eventName} to give this one another, so that a click is not counted twice.
(function () {
  "use strict";

  var PAGE_PARAMETERS = [
    "retailer", "product_id", "placement", "destination_domain",
    "search_query", "result_rank", "results_count", "offer_id", "listing_id",
    "caliber", "category", "price_total", "price_per_round", "in_stock",
  ];

  function fromLink(outUrl) {
    var found = {};
    try {
      var query = new URL(outUrl, window.location.href).searchParams;
      found.retailer = query.get("rid");
      found.product_id = query.get("pid");
      found.placement = query.get("pl");
      found.destination_domain = new URL(query.get("u")).hostname;
    } catch (error) {
      // What could be read is still worth sending.
    }
    return found;
  }

  function isSet(value) {
    return value !== undefined && value !== null && value !== "";
  }

  // trackRetailerClick(link or its URL, details?, options?), or ({out_url, ...details}, options?).
  function trackRetailerClick(link, details, options) {
    try {
      if (typeof window === "undefined" || typeof window.gtag !== "function") return;
      if (link && typeof link === "object" && !link.href) {
        return trackRetailerClick(link.out_url || "", link, details);
      }
      var known = fromLink(link && link.href ? link.href : link);
      var parameters = {};
      PAGE_PARAMETERS.forEach(function (name) {
        var value = details && isSet(details[name]) ? details[name] : known[name];
        if (isSet(value)) parameters[name] = typeof value === "string" ? value.slice(0, 100) : value;
      });
      window.gtag("event", (options && options.eventName) || "retailer_click", parameters);
    } catch (error) {
      // Analytics must not break a link.
    }
  }

  globalThis.trackRetailerClick = trackRetailerClick;
})();
