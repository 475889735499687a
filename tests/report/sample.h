#pragma once

#include <gmock/gmock.h>

#include <cstdint>
#include <string>

#include "export/catalog.h"
#include "export/export_call.h"
#include "wire/convert.h"

namespace hpso::output {

inline wire::Bytes bytes_of(const std::string& text) {
  return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

template <class Message>
Message decoded(const std::string& bytes) {
  Message message;
  wire::codec::merge(bytes_of(bytes), message);
  return message;
}

template <class Message>
Message from_json(const std::string& text) {
  std::string warnings;
  const wire::Reply reply = wire::from_json_call(Message::kTypeName, bytes_of(text), warnings);
  EXPECT_TRUE(reply.accepted) << reply.message;
  return reply.accepted ? decoded<Message>(reply.message) : Message();
}

inline wire::Reply export_reply(const v1::Instance& instance, const v1::Solution& plan,
                                const v1::ExportOptions& options) {
  using wire::codec::encode;
  return wire::export_call(bytes_of(encode(instance)), bytes_of(encode(plan)),
                           bytes_of(encode(options)));
}

inline std::string exported(const v1::Instance& instance, const v1::Solution& plan,
                            v1::ExportOptions::Format format, v1::ExportOptions options = {}) {
  options.set_format(format);
  const wire::Reply reply = export_reply(instance, plan, options);
  EXPECT_TRUE(reply.accepted) << reply.message;
  return reply.message;
}

inline v1::Instance sample_instance() {
  return from_json<v1::Instance>(R"({
    "products": [{"id": "oil"}, {"id": "gas"}],
    "locations": [{"id": "port", "lat_lng": {"latitude": 1, "longitude": 10}},
                  {"id": "quay", "lat_lng": {"latitude": 2, "longitude": 20}},
                  {"id": "B", "lat_lng": {"latitude": 3, "longitude": 30}}],
    "networks": [{"distances": [0, 1, 4, 1, 0, 3, 4, 3, 0]}],
    "depots": [{"id": "port"}],
    "customers": [{"id": "A", "location": "quay", "demands": [{"product": "oil", "quantity": 0.3}]},
                  {"id": "B", "demands": [{"product": "gas", "quantity": 9}]}],
    "vehicle_types": [
      {"id": "ship", "compartments": [{"capacity": 5, "name": "fore"}, {"capacity": 5}]}]})");
}

inline v1::Solution sample_plan() {
  return from_json<v1::Solution>(R"({
    "status": "STATUS_PARTIAL", "cost": 10, "distance": 10,
    "routes": [{"vehicle_type": "ship", "end_time": 30, "trips": [
      {"depot": "port", "load_start": 1, "departure": 2,
       "loads": [{"product": "oil", "quantity": 0.1},
                 {"compartment": 1, "product": "oil", "quantity": 0.2}],
       "stops": [{"customer": "A", "service_start": 3.5, "departure": 4.25,
                  "deliveries": [{"product": "oil", "quantity": 0.1},
                                 {"compartment": 1, "product": "oil", "quantity": 0.2}]}]},
      {"depot": "port", "load_start": 20, "departure": 21,
       "loads": [{"compartment": 1, "product": "gas", "quantity": 5}],
       "stops": [{"customer": "B", "service_start": 25, "departure": 26,
                  "deliveries": [{"compartment": 1, "product": "gas", "quantity": 5}]}]}]}],
    "shortfalls": [{"customer": "B", "product": "gas", "quantity": 4}]})");
}

}  // namespace hpso::output
